#include "widgets/tools/bend_gesture.h"

#include "core/model/shape_kind.h"
#include "widgets/theme/theme.h"
#include "widgets/theme/words.h"

#include <QImage>

namespace tawami {

namespace {

/// In screen pixels: nearer than this, anyone means the edge.
constexpr double kOnTheEdge = 3;

/// One hold on a figure, from the hover to the release.
class BendHold {
public:
    BendHold(Editor& editor, ObjectId id, ObjectSet figure, std::shared_ptr<const Body> survey,
             Vec2 grab, const DragSettings& settings)
        : m_editor(editor), m_id(id), m_figure(std::move(figure)), m_survey(std::move(survey)),
          m_grab(grab), m_target(grab), m_settings(settings) {}

    void moveTo(Vec2 target) {
        if (const double wanted = reach(); std::exchange(m_reach, wanted) != wanted)
            m_bend.emplace(m_editor.document(), m_id, m_figure, m_grab, wanted);
        m_target = target;
        if (m_bend)
            m_editor.preview(m_bend->bentTo(target));
    }

    /// A glow over what would bend, which fades towards the end of the reach.
    void paint(Overlay& overlay) {
        constexpr double kFaintest = 45;
        constexpr double kStrongest = 170;
        if (!m_editor.isPreviewing()) {
            const double limit = reach();
            QImage glow(distances().width(), distances().height(), QImage::Format_ARGB32);
            auto* pixel = reinterpret_cast<QRgb*>(glow.bits());
            // Orange would not show on a warm fill.
            const auto* fill = std::get_if<Colour>(&m_editor.document().at(m_id)->style.fill);
            const bool isWarm = fill && fill->red > fill->blue + 80 && fill->red > fill->green + 40;
            const QColor colour = isWarm ? kAccentColour : kHighlightColour;
            for (const float distance : distances().values())
                *pixel++ =
                    qRgba(colour.red(), colour.green(), colour.blue(),
                          distance < limit
                              ? static_cast<int>(std::lerp(kStrongest, kFaintest, distance / limit))
                              : 0);
            overlay.wash(glow, m_survey->toDocument());
        }
        overlay.mark(m_target, Overlay::Mark::Circle, 10, Qt::white, kHighlightColour);
    }

private:
    /// Measured only when it is shown or used, since the pointer moves more often.
    const Grid<float>& distances() {
        if (m_distances.width() == 0) {
            m_distances = m_survey->distancesFrom(m_grab);
            m_usualReach = limbReach(m_distances, m_survey->pixel());
        }
        return m_distances;
    }

    double reach() {
        distances();
        return m_usualReach * m_settings.bendFactor;
    }

    Editor& m_editor;
    ObjectId m_id;
    ObjectSet m_figure;
    std::shared_ptr<const Body> m_survey;
    Vec2 m_grab;
    Vec2 m_target;
    const DragSettings& m_settings;
    Grid<float> m_distances;
    double m_usualReach = 0;
    double m_reach = 0;
    std::optional<FigureBend> m_bend;
};

} // namespace

Gesture BendOffer::gestureAt(Editor& editor, ObjectId id, const Pointer& start,
                             DragSettings& settings) {
    ObjectSet figure = figureAround(editor.document(), id, editor.selection().objects);
    if (m_revision != editor.history().revision() || m_figure != figure) {
        m_revision = editor.history().revision();
        m_figure = figure;
        m_survey = std::make_shared<const Body>(surveyOf(editor.document(), figure));
    }
    const auto hold = std::make_shared<BendHold>(editor, id, std::move(figure), m_survey,
                                                 start.position, settings);
    return {.hint = tr("Drag to bend the shape · Wheel or [ ] sets the reach · Click to select"),
            .cursor = Qt::OpenHandCursor,
            .highlight = [hold](Overlay& overlay, const Pointer&) { hold->paint(overlay); },
            .drag = [hold](const Pointer& now) { hold->moveTo(now.position); },
            .stepName = tr("Bend"),
            .adjust = [&settings](double steps) { changeReach(settings.bendFactor, steps); }};
}

bool meansBody(const Item& item, const ObjectPoint& nearest, const Pointer& pointer) {
    if (nearest.distance < kOnTheEdge * pointer.pixel || !traitsOf(item->shape).isCurve ||
        !paintsAt(item, pointer.position))
        return false;
    const Stroke& stroke = item->style.stroke;
    // A stroke without a fill has no other body to be held by.
    if (stroke.isVisible() && nearest.distance < stroke.width / 2)
        return nearest.distance > stroke.width / (isPainted(item->style.fill) ? 4 : 8);
    // Twice as deep, the other side is nearer.
    const Vec2 deeper = 2 * pointer.position - nearest.point;
    return closestPointWithin(item.outline(), deeper, 1.5 * nearest.distance).has_value();
}

bool isCovered(const Editor& editor, const ObjectPoint& nearest, const Pointer& pointer) {
    const Document& document = editor.document();
    const auto top = editor.index().objectAt(pointer.position, 0);
    return top && document.indexOf(*top) > document.indexOf(nearest.key) &&
           editor.selection().objects != ObjectSet{nearest.key} &&
           !closestPointWithin(document.at(*top).outline(), pointer.position,
                               nearest.distance + kOnTheEdge * pointer.pixel);
}

} // namespace tawami
