#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

/// The measures of the selected rectangles, polygons and stars.
class ShapeSection : public InspectorSection {
public:
    explicit ShapeSection(const PanelContext& context)
        : InspectorSection(tr("Shape"), context),
          m_radius(new NumberField(tr("Rectangle radius"),
                                   tr("Of all four corners. It stays when the size changes"),
                                   {.least = 0},
                                   [this](double radius, Editor::Step step) {
                                       edit(step, [&](LiveShape& shape) {
                                           if (shape.kind == LiveShape::Kind::Rectangle)
                                               shape.radii.fill({radius, radius});
                                       });
                                   })),
          m_corners(new NumberField(
              tr("Shape corners"), tr("A polygon's sides, or a star's points"),
              {3, LiveShape::kMostCorners},
              [this](double count, Editor::Step step) {
                  edit(step, [&](LiveShape& shape) {
                      shape.corners = hasTips(shape) ? qRound(count) : shape.corners;
                  });
              })),
          m_depth(new NumberField(tr("Inner radius"), tr("As a share of the outer one"),
                                  {1, 100, 1, "%"}, [this](double percent, Editor::Step step) {
                                      edit(step, [&](LiveShape& shape) {
                                          shape.depth = shape.kind == LiveShape::Kind::Star
                                                            ? percent / 100
                                                            : shape.depth;
                                      });
                                  })) {
        m_radius->followUnitsOf(editor());
        m_corners->setDecimals(0);
        m_depth->setCaption(tr("Inner"));
        addRow(tr("Radius"), {m_radius});
        addRow(tr("Points"), {m_corners, m_depth});
    }

    [[nodiscard]] bool applies() const override {
        return !canvas().showsToolPage() &&
               std::ranges::any_of(editor().selected().outermost,
                                   [this](ObjectId id) { return shapeOf(id) != nullptr; });
    }

    void refresh() override {
        std::vector<double> radii;
        std::vector<double> corners;
        std::vector<double> depths;
        for (const ObjectId id : editor().selected().outermost) {
            const LiveShape* shape = shapeOf(id);
            if (shape && hasTips(*shape))
                corners.push_back(shape->corners);
            else if (shape)
                std::ranges::transform(shape->radii, std::back_inserter(radii), &Vec2::x);
            if (shape && shape->kind == LiveShape::Kind::Star)
                depths.push_back(100 * shape->depth);
        }
        setRowVisible(m_radius, !radii.empty());
        setRowVisible(m_corners, !corners.empty());
        m_depth->setVisible(!depths.empty());
        m_radius->display(sharedBy(radii, std::identity()));
        m_corners->display(sharedBy(corners, std::identity()));
        m_depth->display(sharedBy(depths, std::identity()));
    }

private:
    static bool hasTips(const LiveShape& shape) {
        return shape.kind == LiveShape::Kind::Polygon || shape.kind == LiveShape::Kind::Star;
    }

    /// Null for what has no measure beyond its size.
    [[nodiscard]] const LiveShape* shapeOf(ObjectId id) const {
        const Item* item = editor().document().find(id);
        const LiveShape* shape = item && item->isEditable() ? item->object().live.get() : nullptr;
        return shape && shape->kind != LiveShape::Kind::Ellipse ? shape : nullptr;
    }

    void edit(Editor::Step step, const std::function<void(LiveShape&)>& change) {
        ObjectSet ids;
        std::ranges::copy_if(editor().selected().outermost, std::inserter(ids, ids.end()),
                             [this](ObjectId id) { return shapeOf(id) != nullptr; });
        const auto reset = [&](Object& object) {
            LiveShape shape = *object.live;
            change(shape);
            setLiveShape(object, shape);
        };
        editor().apply(tr("Change Shape"), withObjectsEdited(editor().document(), ids, reset),
                       step);
    }

    NumberField* m_radius;
    NumberField* m_corners;
    NumberField* m_depth;
};

} // namespace

InspectorSection* makeShapeSection(const PanelContext& context) {
    return new ShapeSection(context);
}

} // namespace tawami
