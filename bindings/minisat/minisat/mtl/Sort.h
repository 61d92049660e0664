// Sorting under MiniSat's names.
#ifndef WATCH_MINISAT_SORT_H
#define WATCH_MINISAT_SORT_H

#include <algorithm>

#include "Vec.h"

namespace Minisat {

template <class T, class Less> void sort(T *array, int size, Less less) {
  std::sort(array, array + size, less);
}

template <class T> void sort(T *array, int size) { std::sort(array, array + size); }

template <class T, class Less> void sort(vec<T> &elements, Less less) {
  std::sort(elements.begin(), elements.end(), less);
}

template <class T> void sort(vec<T> &elements) { std::sort(elements.begin(), elements.end()); }

} // namespace Minisat

#endif
