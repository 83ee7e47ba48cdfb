#pragma once

#include "core/geometry/affine.h"
#include "core/io/filter/raster.h"

#include <optional>

namespace tawami::filter {

/// Where a filter is applied. The boxes are in its own space.
struct Setting {
    Affine toRaster;
    /// Of the filtered shapes.
    Rect box;
    Rect region;
};

/// One primitive, ready to run.
struct Step {
    /// Its inputs are in its own colour space. `toRaster` is for its lengths.
    std::function<Raster(std::vector<Raster> inputs, const Affine& toRaster)> run;
    /// How far it carries a colour.
    double reach = 0;
    /// Numbers of results: the source, its alpha and a clear picture come before the steps'.
    std::vector<std::size_t> inputs;
    bool isLinear = true;
    /// The x, y, width and height to which its result is cut, as far as they are given.
    std::array<std::optional<double>, 4> subregion;
};

/// An SVG filter that can be painted: one made of blurs, shadows, offsets, floods, merges, blends,
/// composites, morphology and changes of colour.
class Program {
public:
    /// From `Filter::svg`. Nothing if it has any other primitive.
    static std::optional<Program> compile(const std::string& svg);

    /// How far it carries a colour, in its own space, where the filtered shapes have this box.
    [[nodiscard]] double reach(const Rect& box) const;
    [[nodiscard]] QImage run(const QImage& source, const Setting& setting) const;

private:
    std::vector<Step> m_steps;
    bool m_isRelativeToBox = false;
};

} // namespace tawami::filter
