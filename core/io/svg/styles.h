#pragma once

#include "core/io/svg/context.h"
#include "core/model/style.h"

namespace tawami::svg {

/// The fill and the stroke of `outline`, in user units.
Style readStyle(const Path& outline, const Context& context, Source& source);

} // namespace tawami::svg
