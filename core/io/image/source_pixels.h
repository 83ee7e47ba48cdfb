#pragma once

#include "core/io/images.h"

namespace tawami {

/// Throws std::bad_alloc.
Bitmap toBitmap(const QImage& image);

/// As `toGrey`, but by brightness or by opacity alone, which is quick.
GreyImage plainGrey(const QImage& image);

/// Whether it has hues or transparency, beyond a scanner's fringes.
bool hasColours(const QImage& image);

/// The image in colour, or null if its greys are all that this trace needs. Throws FormatError.
std::shared_ptr<const Bitmap> pixelsToTrace(const TraceSource& source);

/// Whether tracing it takes so long that something should be shown meanwhile.
bool wantsDraft(const TraceSource& source);

/// The same trace of a small copy, which is quick. Throws FormatError.
TraceSource draftOf(const TraceSource& source);

} // namespace tawami
