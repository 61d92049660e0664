// The exception that MiniSat's hosts catch when memory runs out.
#ifndef WATCH_MINISAT_XALLOC_H
#define WATCH_MINISAT_XALLOC_H

#include "watch_exception.hpp"

namespace Minisat {

class OutOfMemoryException : public libwatch::Error {
public:
  OutOfMemoryException() : libwatch::Error(WATCH_ERROR_MEMORY, "out of memory") {}
};

} // namespace Minisat

#endif
