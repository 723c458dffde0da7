# The group H4 in GAP, by the same search as trig-field's example. Prints `GAP;seconds;digest`.

orders := [[1, 5, 2, 2], [5, 1, 3, 2], [2, 3, 1, 3], [2, 2, 3, 1]];;
generators := List([1 .. 4], function(i)
  local m;
  m := IdentityMat(4);
  m[i] := m[i] + List(orders[i], n -> E(2 * n) + E(2 * n)^-1);
  return Immutable(m);
end);;

LayerSizes := function()
  local layer, seen, sizes, next, x, g, y, size;
  layer := [Immutable(IdentityMat(4))];
  seen := Set(layer);
  sizes := [];
  while layer <> [] do
    Add(sizes, Length(layer));
    next := [];
    for x in layer do
      for g in generators do
        y := x * g;
        size := Length(seen);
        AddSet(seen, y);
        if Length(seen) > size then Add(next, y); fi;
      od;
    od;
    layer := next;
  od;
  return sizes;
end;;

times := [];;
for run in [1 .. 5] do
  start := NanosecondsSinceEpoch();
  sizes := LayerSizes();
  Add(times, NanosecondsSinceEpoch() - start);
od;
Print("GAP;", Minimum(times), "e-9;", ValuePol(sizes, 1000003) mod (2^61 - 1), "\n");
QUIT;
