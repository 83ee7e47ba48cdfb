#pragma once

#include "core/model/document.h"
#include "core/operations/structure/snapping.h"

#include <unordered_map>

namespace tawami {

/// What is being moved: a point, or a box with some points of its own.
struct SnapQuery {
    /// Its edges and its centre line up with others. For a point it has no size.
    Rect box;
    /// These catch on nodes, centres and crossings.
    std::vector<Vec2> points;
    /// How far it may be shifted, and how far away an object still counts.
    double reach = 0;
    double range = kInfinity;
    /// It may be shifted only along this unit vector.
    std::optional<Vec2> along;
    /// A line is being drawn from here, which may touch a curve or meet it squarely.
    std::optional<Vec2> from;
    /// Which segments stay still. If empty, all do.
    SnapFilter accept;
    /// The page's guides count too, unless one of them is what moves.
    bool takesGuides = true;
};

/// Shows why something snapped, or how far apart two things are.
struct SnapLine {
    Vec2 from;
    Vec2 to;
    /// Its length is worth showing.
    bool isMeasured = true;
};

struct SmartSnap {
    enum class Spot : unsigned char { Node, Centre, Middle, Crossing, Tangent, Normal, Curve };

    Vec2 shift;
    std::vector<SnapLine> lines;
    /// What a point has caught on, and where.
    std::optional<std::pair<Spot, Vec2>> spot;
};

/// Snaps to the objects nearby and to the page. It keeps the boxes that it has measured, so it is
/// good for one state of a document, which must outlive it with its index.
class SmartGuides {
public:
    SmartGuides(const Document& document, const CurveIndex& curves)
        : m_document(document), m_curves(curves) {}

    /// Nothing if there is nothing within reach.
    [[nodiscard]] std::optional<SmartSnap> find(const SnapQuery& query);

private:
    struct Neighbour {
        Rect box;
        /// Null for a group.
        const Item* item = nullptr;
    };

    [[nodiscard]] std::vector<Neighbour> neighboursOf(const SnapQuery& query);
    [[nodiscard]] const Rect& boxOf(ObjectId id);

    const Document& m_document;
    const CurveIndex& m_curves;
    std::unordered_map<ObjectId, Rect> m_boxes;
};

/// The gaps between two boxes, or from the edges of one to those of the other that holds it.
std::vector<SnapLine> distancesBetween(const Rect& a, const Rect& b);

} // namespace tawami
