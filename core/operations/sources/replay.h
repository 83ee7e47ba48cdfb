#pragma once

#include "core/model/document.h"

#include <map>

namespace tawami {

struct PacePoint {
    double time = 0;
    /// How far the pen has come.
    double length = 0;
};

/// Distance against time. Neither ever decreases.
using Pace = std::vector<PacePoint>;

Pace paceOf(const PenStroke& stroke);

/// From the curve's own times or, if it has none, from its samples', stretched to its length.
/// Empty if the object is not one contour with either.
Pace paceOf(const Item& item);

/// A drawing as it was written. Objects without a pace are there from the start.
class Replay {
public:
    /// A longer wait between strokes is a break, and is replayed as one second.
    static constexpr double kLongestLift = 10;

    explicit Replay(Document document);

    /// For a drawing that no pen has timed: its outlines draw themselves in turn, at one speed.
    static Replay evenlyPaced(Document document);

    [[nodiscard]] bool isEmpty() const { return m_paces.empty(); }
    /// In seconds from the first stroke's start, as are all times here.
    [[nodiscard]] double duration() const { return m_duration; }
    /// Null for an object without one.
    [[nodiscard]] const Pace* pace(ObjectId id) const;
    /// The drawing with only what had been written by then.
    [[nodiscard]] Document at(double time) const;

private:
    Document m_document;
    std::map<ObjectId, Pace> m_paces;
    double m_duration = 0;
};

/// When the last stroke ended, in the document's own times; nothing if there is none.
std::optional<double> latestTime(const Document& document);

} // namespace tawami
