// Lets a recursion stop before it overflows the stack of its thread, however small that is.
#pragma once

#include <pthread.h>

#include <algorithm>
#include <cstdint>

namespace gonality {

// The stack grows downward, to this address.
inline std::uintptr_t lowest_stack_address(std::uintptr_t here) {
#if defined(__APPLE__)
  return reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#elif defined(__linux__)
  if (pthread_attr_t attributes; pthread_getattr_np(pthread_self(), &attributes) == 0) {
    void* lowest = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<std::uintptr_t>(lowest);
  }
#endif
  return here - (256 << 10);
}

// An unlimited stack is not trusted beyond a few megabytes.
inline bool stack_is_nearly_full() {
  constexpr std::uintptr_t MARGIN = 128 << 10, MOST = 4 << 20;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  thread_local const auto limit = std::max(lowest_stack_address(here) + MARGIN, here - MOST);
  return here < limit;
}

}  // namespace gonality
