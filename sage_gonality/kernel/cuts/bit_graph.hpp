// Moved.
#pragma once

#include "../common/bit_graph.hpp"

namespace gonality::cuts {
using gonality::ANY_SIZE, gonality::BitGraph, gonality::MAX_DEGREE, gonality::VertexSet;
}
