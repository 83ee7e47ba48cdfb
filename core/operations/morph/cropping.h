#pragma once

#include "core/base/progress.h"
#include "core/model/document.h"

namespace tawami {

/// A box around all that a morph of this many frames paints, at times from 0 to 1. Its page if that
/// is nothing. Throws Cancelled.
Rect croppedPage(const std::function<Document(double time)>& frameAt, int frames,
                 const Progress& progress);

} // namespace tawami
