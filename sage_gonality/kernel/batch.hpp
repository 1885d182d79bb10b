// Moved.
#pragma once

#include "common/batch.hpp"
