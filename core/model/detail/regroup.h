#pragma once

#include "core/model/document.h"

namespace tawami::model_detail {

/// The tree that has `items` in this order, each within the groups that it has in `old`, as
/// Document::setItems describes.
Members regrouped(const Document& old, std::span<const Item> items);

} // namespace tawami::model_detail
