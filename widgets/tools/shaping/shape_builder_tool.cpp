#include "widgets/tools/shaping/shape_builder_tool.h"

#include "widgets/tools/tool_support.h"

namespace tawami {

namespace {

/// The regions that one stroke of the pointer has passed over, in order.
struct Sweep {
    std::shared_ptr<const Mosaic> mosaic;
    Vec2 last;
    std::vector<std::size_t> regions;

    void reach(const Pointer& pointer) {
        // A quick pointer must not jump over a narrow region.
        const int steps = static_cast<int>(distance(last, pointer.position) / pointer.pixel) + 1;
        for (int step = 0; step <= steps; ++step) {
            const auto region = mosaic->regionAt(lerp(last, pointer.position, 1.0 * step / steps));
            if (region && std::ranges::find(regions, *region) == regions.end())
                regions.push_back(*region);
        }
        last = pointer.position;
    }
};

} // namespace

ShapeBuilderTool::ShapeBuilderTool(Editor& editor) : Tool(editor) {
    QObject::connect(&editor, &Editor::documentChanged, &m_job, [this] { forgetMosaic(); });
    QObject::connect(&editor, &Editor::selectionChanged, &m_job, [this] { forgetMosaic(); });
}

CommandInfo ShapeBuilderTool::info() const {
    return {"shape-builder-tool", tr("Shape &Builder"),
            tr("Merge or remove the regions where selected shapes overlap"), "X"};
}

QStringList ShapeBuilderTool::options() const {
    return {"union", "subtract", "intersect", "exclude", "divide", "", "offset", "outline-stroke"};
}

Gesture ShapeBuilderTool::gestureAt(const Pointer& pointer) {
    const std::shared_ptr<const Mosaic> regions =
        pointer.holds(Qt::ShiftModifier) ? nullptr : mosaic();
    if (!regions)
        return selecting(editor(), pointer);

    const auto sweep = std::make_shared<Sweep>(Sweep{regions, pointer.position});
    sweep->reach(pointer);
    // Many desktops take Alt+click for themselves.
    const bool removes = pointer.holds(Qt::AltModifier) || pointer.holds(Qt::ControlModifier);
    const auto finish = [this, sweep, removes] {
        if (sweep->regions.empty())
            return;
        Restructured result = removes ? sweep->mosaic->without(editor().document(), sweep->regions)
                                      : sweep->mosaic->merged(editor().document(), sweep->regions);
        editor().apply(removes ? tr("Remove Regions") : tr("Merge Regions"),
                       std::move(result.document), Selection::of(std::move(result.parts)));
    };
    return {.hint = removes ? tr("Click or drag across regions to remove them")
                            : tr("Click or drag across regions to merge them · Alt or Ctrl "
                                 "removes them · Shift+click selects more shapes"),
            .cursor = Qt::CrossCursor,
            .highlight =
                [sweep, removes](Overlay& overlay, const Pointer&) {
                    const QColor colour = removes ? kPinColour : kAccentColour;
                    for (const std::size_t region : sweep->regions) {
                        overlay.area(sweep->mosaic->outline(region), translucent(colour, 110));
                        overlay.path(sweep->mosaic->outline(region), colour, 2);
                    }
                },
            .drag = [sweep](const Pointer& now) { sweep->reach(now); },
            .drop = [finish](const Pointer&) { finish(); },
            .click =
                [this, sweep, finish, pointer] {
                    if (sweep->regions.empty())
                        selectAt(editor(), pointer);
                    else
                        finish();
                }};
}

std::shared_ptr<const Mosaic> ShapeBuilderTool::mosaic() {
    // These take well under a frame.
    constexpr std::size_t kMostSegmentsAtOnce = 2000;
    if (m_mosaic || m_job.isRunning() || !editor().selected().hasCurves ||
        editor().selected().editable.empty())
        return m_mosaic;
    const ObjectSet& ids = editor().selected().editable;
    std::size_t segments = 0;
    for (const ObjectId id : ids)
        segments += editor().document().at(id).segmentCount();
    const auto make = [document = editor().document(), ids](const Progress& progress) {
        return std::make_shared<const Mosaic>(document, ids, progress);
    };
    if (segments <= kMostSegmentsAtOnce)
        m_mosaic = make({});
    else
        m_job.start(make,
                    [this](std::shared_ptr<const Mosaic> made) { m_mosaic = std::move(made); });
    return m_mosaic;
}

void ShapeBuilderTool::forgetMosaic() {
    m_mosaic.reset();
    m_job.cancel();
}

} // namespace tawami
