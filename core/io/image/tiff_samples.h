#pragma once

#include "core/io/image/colour_profile.h"
#include "core/io/image/metadata.h"

namespace tawami::image {

/// A page as it is stored, also of inks or floating-point samples, which Qt misreads. Inks are
/// converted with the profile. A null image if it is damaged, or has no usual layout.
QImage decodeTiffSamples(const QByteArray& bytes, const PageMetadata& page, QSize size,
                         const ColourProfile& profile);

} // namespace tawami::image
