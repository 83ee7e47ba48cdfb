#pragma once

#include "core/metaball/metacircle_fit.h"
#include "core/model/document.h"
#include "core/morph/picture_morph.h"

namespace tawami {

class StepAnimation;

/// The visible filled shapes of a drawing as one metacircle shape, each in its own colour; or its
/// frontmost picture if it has no such shape. Nothing if it has neither. Throws Cancelled.
std::optional<MorphEnd> morphEndOf(const Document& drawing,
                                   const MetacircleFitOptions& options = {},
                                   const Progress& progress = {});

/// The visible shapes and lines of a drawing as they are, to morph part by part; or its frontmost
/// picture if it has none. Nothing if it has neither.
std::optional<MorphEnd> drawnEndOf(const Document& drawing);

/// The same for some objects of a document, which the end then follows.
std::optional<MorphEnd> liveEndOf(const Document& document, std::span<const ObjectId> objects);

/// With each end as the objects that it follows now are. One whose objects are all gone stays as it
/// was taken.
Morph withLiveEnds(Morph morph, const Document& document);

/// Whether an end follows objects that are all gone.
bool hasLostEnd(const Morph& morph, const Document& document);

/// Whether all its shapes follow objects of the document, or one is lent to it, so that the morph
/// plays among them.
bool isInPlace(const Morph& morph, const Document& document);

Document withMorph(Document document, Morph morph);

bool isPicture(const MorphEnd& end);

/// Adds guides that were drawn on one end, with partners at the like place on the other.
Morph withGuidesAdded(Morph morph, const Path& guides, bool isOnSource);

/// The morph from its last shape to its first.
Morph reversed(Morph morph);

/// How far the morph has come at a time from 0 to 1.
double eased(Easing easing, double time);

/// Why the morph cannot play; nothing if it can.
std::optional<std::string> obstacleTo(const Morph& morph);

/// The plans for a morph's first step that look different, the cheapest first. Pictures have none.
/// Throws as MorphAnimation does.
std::vector<PlanChoice> plansFor(Morph morph, const Progress& progress = {});

/// A morph's first step, ready to play.
class MorphAnimation {
public:
    /// A `Draft` is quick to make, and only good enough for the screen.
    enum class Quality : unsigned char { Draft, Final };

    /// Throws Cancelled, or std::invalid_argument if there is an obstacle.
    explicit MorphAnimation(const Morph& morph, Quality quality = Quality::Final,
                            const Progress& progress = {});

    /// Holds both ends' pages.
    [[nodiscard]] const Rect& page() const;
    /// The one that it follows: the morph's own if that suits the ends, or else the cheapest.
    [[nodiscard]] const std::optional<PlanChoice>& plan() const;
    /// Exactly the source at 0 and the destination at 1. Between metacircles it gives metacircles,
    /// which for fitted ones is slow the first time; between drawings, all outlines as one path.
    [[nodiscard]] Object at(double share) const;
    /// The moment on its page, for showing: each part is an object, and curves may be polygons.
    [[nodiscard]] Document frameAt(double share) const;
    /// The same for editing. Throws Cancelled.
    [[nodiscard]] std::vector<Object> objectsAt(double share, const Progress& progress = {}) const;
    /// Empty unless both ends are metacircles.
    [[nodiscard]] std::span<const CircleMatch> matches() const;

    /// A part's outline on each end. One that comes or goes is a point on the other.
    struct Partners {
        Path source;
        Path destination;
    };
    /// Empty where circles or pictures make the frames.
    [[nodiscard]] std::vector<Partners> partners() const;

    /// Whether preparing it is so quick that it can follow a drag.
    static bool isQuick(const Morph& morph);

private:
    std::shared_ptr<const StepAnimation> m_step;
};

} // namespace tawami
