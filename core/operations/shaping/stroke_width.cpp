#include "core/operations/shaping/stroke_width.h"

#include "core/numeric/interpolation.h"

#include <set>

namespace tawami {

double widthAtShare(const Stroke& stroke, double share) {
    return stroke.width *
           (stroke.profile.empty()
                ? 1
                : interpolate(stroke.profile, share, &WidthStop::place, &WidthStop::width));
}

Stroke withWidthAt(Stroke stroke, double place, double width, double reach, bool isClosed) {
    // Each way. Between stops the width changes evenly, and with these no facet shows.
    constexpr int kStops = 16;
    const double old = widthAtShare(stroke, place);
    if (width == old)
        return stroke;
    const auto gapTo = [&](double share) {
        return std::abs(isClosed ? std::remainder(share - place, 1) : share - place);
    };
    std::set<double> places{0, 1};
    for (int i = -kStops; i <= kStops; ++i) {
        const double share = place + reach * i / kStops;
        places.insert(isClosed ? share - std::floor(share) : std::clamp(share, 0.0, 1.0));
    }
    for (const WidthStop& stop : stroke.profile) {
        // Repeated drags must not pile up stops without end.
        const auto next = places.lower_bound(stop.place - reach / (4 * kStops));
        if (gapTo(stop.place) >= reach || next == places.end() ||
            *next > stop.place + reach / (4 * kStops))
            places.insert(stop.place);
    }
    WidthProfile profile;
    for (const double share : places) {
        const double nearness = std::max(1 - gapTo(share) / reach, 0.0);
        profile.push_back(
            {share, std::max(widthAtShare(stroke, share) +
                                 (width - old) * nearness * nearness * (3 - 2 * nearness),
                             0.0)});
    }
    const double widest = std::ranges::max(profile, {}, &WidthStop::width).width;
    if (!(widest > 0))
        return stroke;
    for (WidthStop& stop : profile)
        stop.width /= widest;
    stroke.width = widest;
    stroke.profile = std::move(profile);
    return stroke;
}

WidthProfile profileOf(Taper taper) {
    constexpr int kSteps = 24;
    // A tip keeps a little width, as a brush's does.
    constexpr double kTip = 0.04;
    constexpr double kWaist = 0.3;
    WidthProfile profile;
    for (int i = 0; taper != Taper::None && i <= kSteps; ++i) {
        const double share = 1.0 * i / kSteps;
        const double arch = 4 * share * (1 - share);
        const double fullness = taper == Taper::End     ? 1 - share * share
                                : taper == Taper::Start ? share * (2 - share)
                                                        : arch;
        profile.push_back({share, taper == Taper::Middle ? std::lerp(1, kWaist, arch)
                                                         : std::lerp(kTip, 1, fullness)});
    }
    return profile;
}

std::optional<Taper> taperOf(const WidthProfile& profile) {
    for (const Taper taper : {Taper::None, Taper::End, Taper::Start, Taper::Both, Taper::Middle}) {
        if (profile == profileOf(taper))
            return taper;
    }
    return std::nullopt;
}

} // namespace tawami
