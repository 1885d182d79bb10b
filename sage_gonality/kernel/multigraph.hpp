// Moved.
#pragma once

#include "common/multigraph.hpp"
