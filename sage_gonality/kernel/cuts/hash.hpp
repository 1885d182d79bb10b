// Moved.
#pragma once

#include "../common/random.hpp"

namespace gonality::cuts {
using gonality::hash_of;
}
