// Decodes the lines of nauty's `multig -T`: "n m", and then "u v multiplicity" m times.
#pragma once

#include <string_view>
#include <utility>

#include "multigraph.hpp"

namespace gonality {

// No line of graph6 has a digit.
inline bool is_multig(std::string_view line) {
  return !line.empty() && line[0] >= '0' && line[0] <= '9';
}

// Returns the order, or 0 for all but a flawless line without loops, whose edges are in the order
// that nauty writes. Python reads the others, and says what is wrong.
inline int decode_multig(std::string_view line, Edges& edges) {
  std::size_t at = 0;
  // The next number, or -1 if there is none of at most six digits.
  const auto next = [&] {
    while (at < line.size() && line[at] == ' ') at++;
    int number = 0, digits = 0;
    for (; at < line.size() && line[at] != ' '; at++) {
      if (line[at] < '0' || line[at] > '9' || ++digits > 6) return -1;
      number = 10 * number + (line[at] - '0');
    }
    return digits ? number : -1;
  };
  const int order = next(), size = next();
  if (order < 1 || size < 0) return 0;
  edges.clear();
  std::pair last(0, 0);
  for (int i = 0; i < size; i++) {
    const int u = next(), v = next(), multiplicity = next();
    if (u < 0 || v <= u || v >= order || multiplicity < 1 || std::pair(u, v) <= last) return 0;
    last = {u, v};
    edges.emplace_back(u, v, multiplicity);
  }
  return at == line.size() ? order : 0;
}

}  // namespace gonality
