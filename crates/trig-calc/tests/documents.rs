//! Short documents with planted errors.

use itertools::Itertools;
use trig_calc::Error;
use trig_calc::check::{Finding, MAX_BYTES, Options, check};

fn findings(name: &str, bytes: &[u8]) -> Result<Vec<Finding>, Error> {
    let load = |included: &str| match included {
        "parts/one.tex" => Some(b"\n$$1 + 1 = 3$$".to_vec()),
        "loop.tex" => Some(br"\input{loop}".to_vec()),
        _ => None,
    };
    check(name, bytes, &Options::default(), &load)
}

/// Each verdict with its line.
fn verdicts(name: &str, bytes: &[u8]) -> String {
    let all = findings(name, bytes).unwrap();
    all.iter().map(|own| format!("{} {}", own.line(), own.verdict().name())).join(", ")
}

#[track_caller]
fn assert_verdicts(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|own| (own.0, verdicts("a.tex", own.0.as_bytes()), own.1));
    let wrong = found.filter(|own| own.1 != own.2).collect_vec();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn message(text: &str) -> String {
    findings("a.tex", text.as_bytes()).unwrap().last().unwrap().message()
}

#[test]
fn the_wrong_step_of_a_derivation_is_named() {
    let rows = "\\cos 3x &= \\cos 2x \\cos x \\\\\n&\\quad - \\sin 2x \\sin x \\\\\n&= 4\\cos^3 x + 3\\cos x \\\\\n&= \\cos x (4\\cos^2 x + 3)";
    let environments = ["align", "align*", "eqnarray", "gather", "multline", "flalign"];
    let plain = environments.map(|own| format!("\\begin{{{own}}}\n{rows}\n\\end{{{own}}}"));
    let split =
        format!("\\begin{{equation}}\\begin{{split}}\n{rows}\n\\end{{split}}\\end{{equation}}");
    for text in plain.iter().chain([&split]) {
        assert_verdicts(&[(text, "2 proved, 4 fails, 5 proved")]);
    }
}

#[test]
fn macros_are_expanded_and_other_text_is_passed_over() {
    assert_verdicts(&[
        (r"\newcommand{\half}[1]{\frac{#1}{2}} $$\cos\half{\pi} = 1$$", "1 fails"),
        (r"\newcommand{\c}[2][2]{\cos^{#1} #2} $$\c{x} + \sin^2 x = \c[0]{x}$$", "1 proved"),
        (r"\def\t#1{\tan #1} \let\s\sin $$\t x \cos x = \s x$$", "1 proved"),
        (r"\let\old\sin \renewcommand{\sin}{\old} $$\sin \pi = 0$$", "1 proved"),
        (r"\DeclareMathOperator{\tg}{tg} $$\tg \frac\pi4 = 1$$", "1 proved"),
        (r"\DeclarePairedDelimiter\fl{\lfloor}{\rfloor} $$\fl*{7/2} = 4$$", "1 fails"),
        (r"\def\a{2} {\def\a{3}} \providecommand{\a}{4} $$\a + 1 = 3$$", "1 proved"),
        (r"\def\a{1} \def\a{\ifmmode 2\fi} $$\a + 1 = 2$$", "1 skipped"),
        (r"\iffalse $$1 = 2$$", "1 skipped"),
        (r"\label{a $$1 = 2$$", "1 skipped"),
        ("% $$1 = 2$$\n\\begin{verbatim}$$1 = 2$$\\end{verbatim} \\verb|$1=2$|", ""),
        ("\\begin{lstlisting}\n$$1 = 2$$\n\\end{lstlisting}\n$$2^3 = 8$$", "4 proved"),
    ]);
}

#[test]
fn definitions_serve_the_formulas_around_them() {
    assert_verdicts(&[
        (r"Let $\alpha = \pi/7$. Then $$\sin 3\alpha = \sin 4\alpha$$", "1 proved"),
        (r"$$\sum_{j=1}^n c_j = n^2,$$ where $c_j = 2j - 1$.", "1 proved"),
        (r"$$\sum_{j=1}^n c_j = n^2,$$ where $c_j = 2j + 1$.", "1 fails"),
        (
            "Define $$S(s,n) = \\sum_{k=1}^n k^s.$$\n\nThen $$S(1,n) = n(n+1)/2,$$\n$$S(2,n) = n^3.$$",
            "1 definition, 3 proved, 4 fails",
        ),
        ("Let $t = 2$.\n\n$$\\sin 2t = 2 \\sin t$$", "3 fails"),
    ]);
}

#[test]
fn hypotheses_restrict_the_cases() {
    assert_verdicts(&[
        (r"For $k \in \mathbb{Z}$, $$\sin(x + 2\pi k) = \sin x$$", "1 proved"),
        (r"For all real $k$, $$\sin(x + 2\pi k) = \sin x$$", "1 fails"),
        (r"For $r$ odd, $$\cos(x + r\pi) = -\cos x$$", "1 proved"),
        (r"For all even $r$, $$\cos(x + r\pi) = -\cos x$$", "1 fails"),
        (r"If $A + B + C = \pi$ then $$\sin(A + B) = \sin C$$", "1 proved"),
        ("% cospow: skip\n$$1 = 2$$\n$$1 = 3$$", "2 skipped, 3 fails"),
        ("$$\\sum_{k=1}^{n} \\cos(2\\pi k/n) = 0$$", "1 fails"),
        ("$$\\sum_{k=1}^{n} \\cos(2\\pi k/n) = 0$$ % cospow: given n >= 2", "1 proved"),
    ]);
    assert_eq!(
        message(r"For $n \ge 1$, $$\sum_{k=1}^n (-1)^k (2k-1) = n$$"),
        "fails for n = 1: the sides are -1 and 1. It holds for the even n that were tried. (given n >= 1, n in Z)"
    );
}

#[test]
fn nothing_is_proved_under_what_the_text_does_not_suppose() {
    assert_verdicts(&[
        (r"For every integer $n$, $$|n| = n.$$", "1 fails"),
        (r"For all real $x$, $$\sum_{k=1}^{\lfloor x \rfloor} 1 = x.$$", "1 fails"),
        (r"For $n$ odd and $n$ even, $$(-1)^n = 1.$$", "1 fails"),
        (r"$$\frac72 = 3. \eqno(1)$$ $$2 \cdot {1 + 2} = 6$$", "1 fails, 1 skipped"),
        (r"$$\text{Var}(2x) = 2x$$ $$\mbox{$\frac12$} \sin 0 + 1 = 1$$", "1 skipped, 1 skipped"),
        (r"For $x = \frac12, \frac32, \dots$, $$\sin \pi x = 0$$", "1 skipped"),
        ("Let $n$ be even.\n\nLet $n$ be an integer. Then $$(-1)^n = 1$$", "3 fails"),
        (r"\begin{thm} $$|x| = x.$$ If $x > 0$ then $$|x| = x.$$ \end{thm}", "1 skipped, 1 proved"),
        (r"Let $x = 1$. Let $y = x + 1$. Let $x = 5$. Then $$2y = 12$$", "1 skipped"),
        (r"For every integer $i$, $$i^2 = -1.$$", "1 fails"),
        ("Let $x > 0$.\n\nFor all real $x$, $$\\sqrt{x^2} = x.$$", "3 fails"),
        (r"\begin{lemma} $$(a+b)^2 \le 4ab,$$ with equality iff $a = b$. \end{lemma}", "1 fails"),
        (r"Setting $x = 0$ gives 1. In general, $$(1+x)^2 = 1 + x + x^2.$$", "1 fails"),
        (r"\item Let $x = 0$. \item Show that $$\cos 2x = 1 + 2\sin^2 x.$$", "1 fails"),
        (r"Unless $x = 0$, we have $$\sin 2x = 2\sin x.$$", "1 skipped"),
        (r"Near $x = 0$ we get $$\sin 2x = 2\sin x.$$", "1 skipped"),
        (r"Whether $n$ is even or odd, $$(-1)^n = 1.$$", "1 skipped"),
        (r"Let $A$, $B$ be $n \times n$ matrices. Then $$AB = BA.$$", "1 skipped"),
        (
            r"Let $a_0 = 1$ and $a_n = 2n$ for $n \ge 1$. Then $$\sum_{k=0}^2 a_k = 6.$$",
            "1 skipped",
        ),
        (r"$$\pi = 3.15$$ $$1 + 1 = 2 \text{ million}$$", "1 fails, 1 skipped"),
    ]);
}

#[test]
fn layout_raises_no_false_alarm() {
    assert_verdicts(&[
        (r"$$\sin^2 x + \cos^2 x = 1 \hspace{2cm} (3)$$", "1 proved"),
        (r"$$(2) \quad \sin^2 x + \cos^2 x = 1$$", "1 proved"),
        (r"\begin{multline} (a-b)^2 = a^2 - \\ - 2ab + b^2 \end{multline}", "1 proved"),
        (
            r"\begin{align} 2 &= 1+1 & 3 &= 2+1 \\ &= 4-2 & &= 4-1 \end{align}",
            "1 proved, 1 proved, 1 proved, 1 proved",
        ),
        (r"$$7^{100} \equiv 1^{25} = 1 \pmod{10}$$", "1 proved, 1 proved"),
        (r"$$\cos{2}x = 1 - 2\sin^2 x \quad (\text{by the above}) \quad \square$$", "1 proved"),
        (r"$$n + n-1 + n-2 + \dots + 2 + 1 = \frac{n(n+1)}{2}$$", "1 skipped"),
        (r"$$(a^r)^s = a^{rs}$$ For all real $a$, $r$, $$(a^2)^r = a^{2r}$$", "1 tested, 1 fails"),
        (r"$$1,000 + 2,000 = 3,000$$", "1 skipped"),
        (r"$$\begin{array}{rcl} \sin 2x &=& \sin x \cos x \end{array}$$", "1 fails"),
    ]);
}

#[test]
fn cases_alone_prove_nothing() {
    for formula in
        [r"\sum_{k=0}^n \binom{n}{k}^2", r"\sum_{k=0}^n \binom{n}{k}^2 + \lfloor n/1000 \rfloor"]
    {
        let text = format!(r"$${formula} = \binom{{2n}}{{n}}$$");
        assert_eq!(message(&text), "tested in 16 cases (given n in N)");
    }
}

#[test]
fn what_is_not_understood_or_not_claimed_never_fails() {
    assert_verdicts(&[
        (
            r"$$\Gamma(5) = 25$$ $$\foo{2} + 1 = 7$$ $$(1 + = 2$$ $$2 + 2 = 5$$",
            "1 skipped, 1 skipped, 1 skipped, 1 fails",
        ),
        (r"$$\int_0^1 x\,dx = 1$$", "1 skipped"),
        (r"Solve $$\sin x = \cos 2x.$$", "1 skipped"),
        (r"It is false that $$\sin 2x = 2\sin x.$$", "1 skipped"),
        (r"$$a^2 + b^2 = c^2$$", "1 skipped"),
    ]);
}

#[test]
fn matrices_signs_congruences_and_decimals() {
    let product = r"$$\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} \begin{pmatrix} 1 \\ 1 \end{pmatrix} = \begin{pmatrix} 3 \\ 8 \end{pmatrix}$$";
    assert_eq!(message(product), "fails for entry (2, 1): the sides are 7 and 8");
    assert_verdicts(&[
        (r"$$\cos(a \pm b) = \cos a \cos b \mp \sin a \sin b$$", "1 proved"),
        (r"$$\cos(a \pm b) = \cos a \cos b \pm \sin a \sin b$$", "1 fails"),
        (r"$$2^{10} \equiv 1 \pmod{11}$$ $$17 \bmod 5 = 3$$", "1 proved, 1 fails"),
        (r"$$\sin\frac x2 = \pm\sqrt{\frac{1 - \cos x}{2}}$$", "1 proved"),
        (r"$$\sin\frac x2 = \pm\sqrt{\frac{1 + \cos x}{2}}$$", "1 fails"),
        (r"$$\sqrt2 \approx 1.414$$", "1 proved"),
    ]);
}

#[test]
fn markdown_and_encodings() {
    let notes = "# Notes\n\n`$1 = 2$` costs $5.\n\n```\n$$1 = 2$$\n```\n\n$$\n\\cos \\pi = 1\n$$\n\n```math\n2^3 = 8\n```\n";
    assert_eq!(verdicts("a.md", notes.as_bytes()), "10 fails, 14 proved");
    for bytes in
        [&b"\xef\xbb\xbfa\r\n\r\n$$\\cos\\pi = 1$$\r\n"[..], b"caf\xe9\n\n$$\\sin 30\xb0 = 1$$"]
    {
        assert_eq!(verdicts("a.tex", bytes), "3 fails");
    }
}

#[test]
fn included_files_keep_their_names_and_lines() {
    let all = findings("book/a.tex", br"\input{parts/one} \input{../secret}").unwrap();
    assert_eq!(all[0].to_string(), "book/parts/one.tex:2: fails: the sides are 2 and 3");
    assert_eq!(all[1].verdict().name(), "skipped");
}

#[test]
fn endless_and_oversized_documents_are_refused() {
    for text in [r"\def\a{\a} $\a$", r"\def\a{\a\a} \a", r"\input{loop}"] {
        assert!(findings("a.tex", text.as_bytes()).is_err(), "{text}");
    }
    assert!(matches!(findings("a.tex", &vec![b'a'; MAX_BYTES + 1]), Err(Error::TooLarge(_))));
    assert_verdicts(&[(r"$$\cos^{10^9} x + 2^{2^{2^{99}}} = 1$$ $$1 = 2$$", "1 skipped, 1 fails")]);
}

#[test]
fn series_and_values_of_zeta_are_judged() {
    assert_verdicts(&[
        (r"$$\sum_{k=1}^{\infty} \frac{1}{k^3} = \zeta(3)$$", "1 proved"),
        (r"$$\sum_{k=1}^{\infty} \frac{1}{k^4} = \frac{\pi^4}{96}$$", "1 fails"),
        (r"For $|x| < 1$, $$\sum_{k=0}^{\infty} x^k = \frac{1}{1-x}$$", "1 proved"),
        (r"$$\sum_{k=0}^{\infty} x^k = \frac{1}{1-x}$$", "1 skipped"),
        (r"$$\sum_{k=1}^{\infty} k = -\frac{1}{12}$$", "1 skipped"),
        (r"$$\frac{1}{2} + \frac{1}{4} + \frac{1}{8} + \cdots = 2$$", "1 skipped"),
        (r"$$\zeta(2, 1) = \zeta(3)$$", "1 skipped"),
        (r"$$\zeta(-z) = -\zeta(z)$$", "1 skipped"),
        (r"Let $\zeta = e^{2\pi i/3}$. Then $$\zeta(0) = 0$$", "1 skipped"),
        (r"Let $\zeta = e^{2\pi i/3}$. Then $$\zeta(1 + \zeta) = -1$$", "1 proved"),
        (r"Dedekind's function has $$\zeta(0) = -\frac14$$", "1 skipped"),
        (
            r"$$\sum_{n=1}^\infty \frac{1}{n^2} = \frac{\pi^2}{8}, \quad n \text{ odd}$$",
            "1 skipped",
        ),
        (r"$$\sum_{n=1}^\infty \frac{1}{n^2} = \frac{\pi^2}{6}, \quad n \ne 2$$", "1 skipped"),
        (r"Here $p$ runs over the primes. $$\sum_{p \ge 2} \frac{1}{p^2} < \frac12$$", "1 skipped"),
        (r"$$\sum_{n=1}^\infty \left(\frac{-4}{n}\right)\frac1{n} = \frac{\pi}{4}$$", "1 skipped"),
        (r"$$\sum_{n=1}^\infty \frac{\pi(n)}{2^n} = 0.829$$", "1 skipped"),
    ]);
}
