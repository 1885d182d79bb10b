// Moved.
#pragma once

#include "../common/vertex_set.hpp"

namespace gonality::cuts {
using gonality::ANY_SIZE, gonality::VertexSet;
}
