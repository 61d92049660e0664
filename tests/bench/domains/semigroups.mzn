% The model of examples/semigroups.c: for each triple, two element constraints with one result.
int: n;
set of int: Element = 1..n;
array[Element, Element] of var Element: table_of;

constraint forall(a, b, c in Element)(
  let { var Element: product } in
    [table_of[i, c] | i in Element][table_of[a, b]] = product /\
    [table_of[a, i] | i in Element][table_of[b, c]] = product);

% The example's order, which is also faster for Gecode than its default or dom_w_deg.
solve :: int_search(array1d(table_of), input_order, indomain_min, complete) satisfy;
