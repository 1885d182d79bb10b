// The one inner loop, compiled for each instruction set and chosen at run time.
#pragma once

#include <string>

#include "sweep.hpp"

namespace gonality::picard {

using Path = void (*)(const Pass&, Worker&, Index begin, Index end);

// `flatten` inlines the whole loop, which so takes on the instruction set of its caller.
// The portable vector is what both NEON and SSE2 hold in a register.
[[gnu::flatten]] inline void sweep_portable(const Pass& pass, Worker& worker, Index a, Index b) {
  typedef Word Vector __attribute__((vector_size(16)));
  sweep<Vector>(pass, worker, a, b);
}

#ifdef __x86_64__
[[gnu::flatten, gnu::target("avx2")]]
inline void sweep_avx2(const Pass& pass, Worker& worker, Index a, Index b) {
  typedef Word Vector __attribute__((vector_size(32)));
  sweep<Vector>(pass, worker, a, b);
}

[[gnu::flatten, gnu::target("avx512f")]]
inline void sweep_avx512(const Pass& pass, Worker& worker, Index a, Index b) {
  typedef Word Vector __attribute__((vector_size(64)));
  sweep<Vector>(pass, worker, a, b);
}
#endif

// The paths that this processor can run, the widest first.
inline std::vector<std::pair<std::string, Path>> paths() {
  std::vector<std::pair<std::string, Path>> usable;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) usable.emplace_back("avx512", sweep_avx512);
  if (__builtin_cpu_supports("avx2")) usable.emplace_back("avx2", sweep_avx2);
#endif
  usable.emplace_back("portable", sweep_portable);
  return usable;
}

inline Path path_named(const std::string& wanted) {
  for (const auto& [name, path] : paths())
    if (name == wanted) return path;
  throw std::invalid_argument("this processor has no vector path named " + wanted);
}

}  // namespace gonality::picard
