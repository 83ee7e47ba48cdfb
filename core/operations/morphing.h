#pragma once

#include "core/metaball/metacircle_fit.h"
#include "core/model/document.h"
#include "core/morph/picture_morph.h"

namespace tawami {

/// The visible filled shapes of a drawing as one metacircle shape, each in its own colour; or its
/// frontmost picture if it has no such shape. Nothing if it has neither. Throws Cancelled.
std::optional<MorphEnd> morphEndOf(const Document& drawing,
                                   const MetacircleFitOptions& options = {},
                                   const Progress& progress = {});

Document withMorph(Document document, Morph morph);

bool isPicture(const MorphEnd& end);

/// Adds guides that were drawn on one end, with partners at the like place on the other.
Morph withGuidesAdded(Morph morph, const Path& guides, bool isOnSource);

/// The morph from its destination to its source.
Morph reversed(Morph morph);

/// How far the morph has come at a time from 0 to 1.
double eased(Easing easing, double time);

/// Why the morph cannot play; nothing if it can.
std::optional<std::string> obstacleTo(const Morph& morph);

/// A morph that is ready to play.
class MorphAnimation {
public:
    /// A `Draft` is quick to make, and only good enough for the screen.
    enum class Quality : unsigned char { Draft, Final };

    /// Throws Cancelled, or std::invalid_argument if there is an obstacle.
    explicit MorphAnimation(const Morph& morph, Quality quality = Quality::Final,
                            const Progress& progress = {});

    /// Holds both ends' pages.
    [[nodiscard]] const Rect& page() const { return m_page; }
    /// Exactly the source at 0 and the destination at 1.
    [[nodiscard]] Object at(double share) const;
    /// That on its page. A draft has polygons in place of circles.
    [[nodiscard]] Document frameAt(double share) const;
    /// Empty for pictures.
    [[nodiscard]] std::span<const CircleMatch> matches() const;

private:
    Object m_source;
    Object m_destination;
    Rect m_page;
    Quality m_quality;
    std::optional<ShapeMorph> m_shapes;
    std::optional<PictureMorph> m_pictures;
};

} // namespace tawami
