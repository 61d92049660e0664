// How an error of a libwatch handle reaches a C++ host of the CaDiCaL and MiniSat bindings.
#ifndef WATCH_EXCEPTION_HPP
#define WATCH_EXCEPTION_HPP

#include <stdexcept>
#include <string>

#include "watch.h"

namespace libwatch {

// watch.h says which statuses are final. After any other, the solver is as it was.
class Error : public std::runtime_error {
public:
  Error(watch_status status, const std::string &message)
      : std::runtime_error("libwatch: " + message), status_(status) {}

  watch_status status() const noexcept { return status_; }

private:
  watch_status status_;
};

// A handle keeps its last error, so a solve without an answer may find an old and harmless one.
inline bool stops_solves(watch_status status) {
  return status != WATCH_OK && status != WATCH_ERROR_STATE && status != WATCH_ERROR_NAME &&
         status != WATCH_ERROR_VALUE;
}

} // namespace libwatch

#endif
