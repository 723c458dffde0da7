//! The forms of an operator that follow from `&a + &b` and `a += &b`.

macro_rules! forward_operators {
    ($Type:ty: $($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        impl std::ops::$Op<&$Type> for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(mut self, other: &$Type) -> $Type {
                std::ops::$Assign::$assign(&mut self, other);
                self
            }
        }

        impl std::ops::$Op for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Type) -> $Type {
                std::ops::$Op::$op(self, &other)
            }
        }

        impl std::ops::$Op<$Type> for &$Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $op(self, other: $Type) -> $Type {
                std::ops::$Op::$op(self, &other)
            }
        }

        impl std::ops::$Assign for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Type) {
                std::ops::$Assign::$assign(self, &other);
            }
        }
    )*};
}
