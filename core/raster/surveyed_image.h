#pragma once

#include "core/raster/light.h"
#include "core/raster/survey.h"

namespace tawami {

/// An image with what was found out about it. Every kind of trace starts from one. It looks at a
/// bounded number of rows and places, and refers to the image, which must outlive it.
class SurveyedImage {
public:
    /// `kind` overrules the survey. The image is not empty.
    explicit SurveyedImage(ImageView image, std::optional<ImageKind> kind = {});

    [[nodiscard]] const ImageView& image() const { return m_image; }
    [[nodiscard]] const ImageSurvey& survey() const { return m_survey; }

    [[nodiscard]] bool isKindChosen() const { return m_isKindChosen; }

    /// In colour as it was before it was blurred, enlarged, dithered or photographed, as far as
    /// that can be undone. It may be smaller.
    [[nodiscard]] Bitmap restoredColours() const;
    /// The same in one ink, but for the light and the blur, which the search for ink allows for.
    /// Nothing if the image's own greys will do.
    [[nodiscard]] std::optional<GreyImage> restoredGreys() const;

private:
    void surveyPixels(std::optional<ImageKind> kind);
    void surveyTones();
    [[nodiscard]] Tint evenTintAt(Pixel at) const;

    ImageView m_image;
    bool m_isKindChosen;
    ImageSurvey m_survey;
    /// Only if the image was lit, and not drawn so.
    std::optional<Light> m_light;
    Tint m_ground;
};

} // namespace tawami
