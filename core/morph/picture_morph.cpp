#include "core/morph/picture_morph.h"

#include "core/geometry/primitives.h"
#include "core/morph/detail/carrier.h"
#include "core/warp/picture_mesh.h"

namespace tawami {

class PictureMorph::Layer {
public:
    /// `toFrame` takes the document to the pixels of a frame of this size.
    Layer(const Picture& picture, const Path& guides, const Affine& toFrame, Vec2 size,
          std::vector<Vec2> vertices = {})
        : m_mesh(picture, meshCellFor(picture, kVertices), vertices), m_carrier(guides, vertices),
          m_toFrame(toFrame), m_size(size) {}

    [[nodiscard]] Bitmap along(const Path& guides) const {
        Bitmap frame(std::max(static_cast<int>(m_size.x), 1),
                     std::max(static_cast<int>(m_size.y), 1));
        m_mesh.draw(m_carrier.along(guides), m_toFrame, frame);
        return frame;
    }

private:
    static constexpr double kVertices = 30'000;

    PictureMesh m_mesh;
    morph_detail::Carrier m_carrier;
    Affine m_toFrame;
    Vec2 m_size;
};

namespace {

/// Where the warp has drawn one picture away from the edge, the other fills in.
std::uint32_t dissolved(std::uint32_t from, std::uint32_t to, float t, float filling) {
    // Just under a half, so that a tie rounds down.
    constexpr float kRounding = 0.499F;
    const auto fromAlpha = static_cast<float>(from >> 24);
    const auto toAlpha = static_cast<float>(to >> 24);
    const float alpha = std::lerp(fromAlpha, toAlpha, t);
    const float gain =
        alpha > 0 ? std::lerp(1.0F, std::max(fromAlpha, toAlpha) / alpha, filling) : 0;
    std::uint32_t result = 0;
    for (const int shift : {0, 8, 16, 24}) {
        const float value = (1 - t) * static_cast<float>(from >> shift & 255) +
                            t * static_cast<float>(to >> shift & 255);
        result |= std::min(static_cast<std::uint32_t>(gain * value + kRounding), 255U) << shift;
    }
    return result;
}

bool fillsItsCorners(const Picture& picture) {
    const Bitmap& pixels = *picture.pixels;
    const Pixel last{pixels.width() - 1, pixels.height() - 1};
    return std::ranges::all_of(std::array{Pixel{}, Pixel{last.x, 0}, last, Pixel{0, last.y}},
                               [&](Pixel corner) { return pixels[corner] >> 24 == 255; });
}

Path sidesOf(const Picture& picture) {

    Path sides;
    for (const Segment& side : rectangle(picture.area()).segments)
        sides.contours.push_back({{side}});
    return transformed(std::move(sides), picture.toDocument);
}

/// The edges of photographs are guides too, so that the frame stays straight and filled while it
/// changes its size. Cut-outs are free to move.
MorphGuides withSides(MorphGuides guides, const Picture& source, const Picture& destination) {
    if (!fillsItsCorners(source) || !fillsItsCorners(destination))
        return guides;
    return joined(std::move(guides), pairedGuides(sidesOf(source), sidesOf(destination)));
}

} // namespace

PictureMorph::PictureMorph(const Picture& source, const Picture& destination, MorphGuides guides,
                           const Rect& area, double resolution)
    : m_guides(withSides(std::move(guides), source, destination)),
      m_toDocument(Affine::translation(area.min) * Affine::scaling(1 / resolution)) {
    const Affine toFrame = m_toDocument.inverse().value_or(Affine{});
    const Vec2 size = Rect{{}, resolution * area.size()}.roundedOut().size();
    m_layers = {std::make_shared<Layer>(source, m_guides.source, toFrame, size),
                std::make_shared<Layer>(destination, m_guides.destination, toFrame, size)};
}

Picture PictureMorph::at(double t) const {
    // The filling is complete from about a tenth of the way, and absent at the ends, which stay
    // exact.
    constexpr double kFillingRate = 12;
    const Path guides = guidesAt(m_guides, t);
    Bitmap frame = m_layers[0]->along(guides);
    const Bitmap other = m_layers[1]->along(guides);
    const auto filling = static_cast<float>(std::min(kFillingRate * t * (1 - t), 1.0));
    std::ranges::transform(frame.values(), other.values(), frame.values().begin(),
                           [&](std::uint32_t from, std::uint32_t to) {
                               return dissolved(from, to, static_cast<float>(t), filling);
                           });
    return {std::make_shared<Bitmap>(std::move(frame)), m_toDocument};
}

} // namespace tawami
