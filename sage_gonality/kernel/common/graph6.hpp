// Decodes small graphs in nauty's graph6 format.
#pragma once

#include <string_view>

#include "multigraph.hpp"

namespace gonality {

// Returns the order, or 0 for all but a flawless line of up to 62 vertices.
inline int decode_graph6(std::string_view line, Edges& edges) {
  for (char c : line)
    if (c < 63 || c > 126) return 0;
  if (line.empty() || line[0] == 126) return 0;
  const int order = line[0] - 63, pairs = order * (order - 1) / 2;
  if (static_cast<int>(line.size()) != 1 + (pairs + 5) / 6) return 0;
  const auto bit = [&](int i) { return (line[1 + i / 6] - 63) >> (5 - i % 6) & 1; };
  for (int i = pairs; i % 6; i++)
    if (bit(i)) return 0;
  edges.clear();
  for (int u = 0; u < order; u++)
    for (int v = u + 1; v < order; v++)
      if (bit(v * (v - 1) / 2 + u)) edges.emplace_back(u, v, 1);
  return order;
}

}  // namespace gonality
