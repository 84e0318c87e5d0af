#include "runtime/notation/universal.hpp"
namespace fractran {
Integer universal_code(const Program&) { return 0; }
}  // namespace fractran
