// MiniSat's growing array. It is moved but never copied by accident, and converts to a pointer.
// Exactly the first size() elements are constructed.
#ifndef WATCH_MINISAT_VEC_H
#define WATCH_MINISAT_VEC_H

#include <limits>
#include <new>
#include <utility>

#include "IntTypes.h"
#include "XAlloc.h"

namespace Minisat {

template <class T, class Index = int> class vec {
public:
  using Size = Index;

  vec() = default;
  explicit vec(Size count) : vec() { growTo(count); }
  vec(Size count, const T &filler) : vec() { growTo(count, filler); }
  vec(vec &&other) noexcept { other.moveTo(*this); }
  vec &operator=(vec &&other) noexcept {
    other.moveTo(*this);
    return *this;
  }
  ~vec() { clear(true); }

  Size size() const { return size_; }
  Size capacity() const { return capacity_; }

  operator T *() { return elements_; }
  T &operator[](Size index) { return elements_[index]; }
  const T &operator[](Size index) const { return elements_[index]; }
  T &last() { return elements_[size_ - 1]; }
  const T &last() const { return elements_[size_ - 1]; }
  T *begin() { return elements_; }
  T *end() { return elements_ + size_; }
  const T *begin() const { return elements_; }
  const T *end() const { return elements_ + size_; }

  void capacity(Size wanted) {
    if (wanted > capacity_) relocate(wanted);
  }

  void push() {
    make_room();
    new (end()) T();
    size_++;
  }

  void push(const T &element) {
    if (size_ < capacity_) return push_(element);
    T kept(element); // it may lie in the array that is about to move
    make_room();
    new (end()) T(std::move(kept));
    size_++;
  }

  // For a caller that has made room.
  void push_(const T &element) {
    assert(size_ < capacity_);
    new (end()) T(element);
    size_++;
  }

  void pop() {
    assert(size_ > 0);
    elements_[--size_].~T();
  }

  // Both take the number of elements to drop.
  void shrink(Size count) {
    for (; count > 0; count--) pop();
  }
  void shrink_(Size count) { shrink(count); }

  void growTo(Size count) {
    capacity(count);
    while (size_ < count) push();
  }

  void growTo(Size count, const T &filler) {
    const T kept(filler);
    capacity(count);
    while (size_ < count) push_(kept);
  }

  void clear(bool frees_memory = false) {
    shrink(size_);
    if (!frees_memory) return;
    free(elements_);
    elements_ = nullptr;
    capacity_ = 0;
  }

  void copyTo(vec &target) const {
    if (&target == this) return;
    target.clear();
    target.capacity(size_);
    for (const T &element : *this) target.push_(element);
  }

  void moveTo(vec &target) noexcept {
    if (&target == this) return;
    target.clear(true);
    std::swap(elements_, target.elements_);
    std::swap(size_, target.size_);
    std::swap(capacity_, target.capacity_);
  }

private:
  static constexpr Size most() { return (std::numeric_limits<Size>::max)(); }

  void make_room() {
    if (size_ == most()) throw OutOfMemoryException();
    capacity(size_ + 1);
  }

  // At least doubles, so that growing by one element at a time takes linear time.
  void relocate(Size wanted) {
    const Size doubled = capacity_ < most() / 2 - 2 ? 2 * capacity_ + 4 : most();
    const Size count = wanted > doubled ? wanted : doubled;
    if (static_cast<size_t>(count) > SIZE_MAX / sizeof(T)) throw OutOfMemoryException();
    T *moved = static_cast<T *>(malloc(static_cast<size_t>(count) * sizeof(T)));
    if (!moved) throw OutOfMemoryException();
    for (Size i = 0; i < size_; i++) {
      new (moved + i) T(std::move(elements_[i]));
      elements_[i].~T();
    }
    free(elements_);
    elements_ = moved;
    capacity_ = count;
  }

  T *elements_ = nullptr;
  Size size_ = 0;
  Size capacity_ = 0;
};

} // namespace Minisat

#endif
