% The model of examples/semigroups.c: for each triple, two element constraints with one result.
int: n;
set of int: Element = 1..n;
array[Element, Element] of var Element: table_of;

constraint forall(a, b, c in Element)(
  let { var Element: product } in
    [table_of[i, c] | i in Element][table_of[a, b]] = product /\
    [table_of[a, i] | i in Element][table_of[b, c]] = product);

solve satisfy;
