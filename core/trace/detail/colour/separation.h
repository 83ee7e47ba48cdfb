#pragma once

#include "core/raster/surfaces.h"
#include "core/raster/surveyed_image.h"
#include "core/trace/detail/colour/gradients.h"
#include "core/trace/detail/colour/unmixing.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

/// An image, restored, as mixes of a palette's colours.
struct Separation {
    /// With the shares of its surfaces.
    ImageSurvey survey;
    Bitmap image;
    Surfaces surfaces;
    std::vector<Tint> tints;
    /// For each of them: the gradient of which it is the mean, if it is.
    std::vector<std::optional<TracedGradient>> shadings;
    MixGrid mixes;
    /// Its flat areas are not exactly flat.
    bool isNoisy = false;
    bool hasBlurredHue = false;
    /// In these pixels.
    double blur = 0;
    /// In pixels: the size of what counts as one dot of a texture.
    double textureScale = 1;

    /// In levels: the least edge that a result must have.
    [[nodiscard]] double clearStep() const;
    /// Where it need have none, and may have some that the image lacks.
    [[nodiscard]] Mask excused() const;
    [[nodiscard]] std::vector<TraceDoubt> shadows() const;
};

/// The first half of the work, which leaves the tints and the mixes empty. Throws Cancelled.
Separation surfacesOf(const SurveyedImage& surveyed, const Progress& progress);

/// Flat areas keep their colours, and shaded ones get gradients as far as `gradients` allows.
/// Texture and other shading are simplified to a few more colours, `posterColours` of them if that
/// is given. Throws Cancelled.
void separate(Separation& separation, GradientUse gradients, std::optional<int> posterColours,
              const Progress& progress);

} // namespace tawami::trace_detail
