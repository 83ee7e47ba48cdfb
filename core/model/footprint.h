#pragma once

#include "core/model/document.h"

namespace tawami {

/// An estimate of the bytes that `old` holds and does not share with `kept`.
std::size_t footprintBeyond(const Document& old, const Document& kept);

} // namespace tawami
