#pragma once

#include "core/raster/surveyed_image.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

/// The whole pixels of the image that the crop touches.
Rect cropArea(const ImageView& image, const std::optional<Rect>& crop);

/// How the pixels that are worked on lie in the image.
struct WorkingFrame {
    Affine toImage;

    /// Image pixels to one of these.
    [[nodiscard]] double scale() const { return toImage.meanScale(); }
    /// With their lengths, areas and places in these pixels.
    [[nodiscard]] TraceOptions within(TraceOptions options) const;
    /// With its places in the image, and in their order.
    [[nodiscard]] TraceCheck outside(TraceCheck check) const;
};

/// The part of an image that is to be traced, surveyed.
class Subject {
public:
    /// It refers to the image. The crop leaves something of it.
    Subject(const ImageView& image, const TraceOptions& options);
    Subject(const Subject&) = delete;
    Subject& operator=(const Subject&) = delete;

    [[nodiscard]] const SurveyedImage& surveyed() const { return m_surveyed; }
    [[nodiscard]] const Rect& area() const { return m_area; }

    /// For a copy of it, of any size.
    template <class T>
    [[nodiscard]] WorkingFrame frameOf(const Grid<T>& copy) const {
        return {Affine::between({{}, {1.0 * copy.width(), 1.0 * copy.height()}}, m_area)};
    }

private:
    Rect m_area;
    std::optional<GreyImage> m_grey;
    std::optional<Bitmap> m_colours;
    SurveyedImage m_surveyed;
};

} // namespace tawami::trace_detail
