#pragma once

#include "core/trace/detail/edge_check.h"
#include "core/trace/detail/subject.h"

namespace tawami::trace_detail {

/// The ink of an image, ready to be traced as outlines or as lines, and what to hold the result
/// against. It refers to the image.
class TracedInk {
public:
    /// The crop leaves something of the image. Throws Cancelled.
    TracedInk(const ImageView& image, const TraceOptions& asked, const Progress& progress);

    /// With the marks that the check or the user brought back, and without those that the user
    /// dropped. Nothing if the image is blank.
    std::optional<InkMap> map;
    ImageSurvey survey;
    bool isLineArt = false;
    /// Of the map, and the options within it.
    WorkingFrame frame;
    TraceOptions options;

    [[nodiscard]] bool isFromColours() const { return m_colours.has_value(); }

    /// `drawing` has the map's size. The places are in the image.
    [[nodiscard]] TraceCheck check(const Mask& drawing, double speckArea) const;

private:
    bool findInColours(const TraceOptions& asked, const Progress& progress);
    void findInGreys(const TraceOptions& asked, const Progress& progress);

    Subject m_subject;
    /// What the ink was found in, if it is not the image itself.
    std::optional<GreyImage> m_greys;
    std::optional<Bitmap> m_colours;
    std::optional<GreyImage> m_onBarePaper;
    std::optional<EdgeCheck> m_check;
    Mask m_excused;
    std::vector<TraceDoubt> m_shadows;
};

} // namespace tawami::trace_detail
