#pragma once

#include "core/io/detail/xml.h"
#include "core/io/filter/filter_program.h"

namespace tawami::filter {

/// The `run` and the `reach` of a primitive; nothing if it is none that can be painted.
std::optional<Step> compilePrimitive(const io_detail::XmlNode& element);

} // namespace tawami::filter
