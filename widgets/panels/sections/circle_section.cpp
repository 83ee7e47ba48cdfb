#include "core/operations/nodes/circle_edits.h"
#include "widgets/controls/paint_field.h"
#include "widgets/panels/inspector_section.h"

namespace tawami {

namespace {

/// The settings of the selected metacircles, or of all those of the selected shapes.
class CircleSection : public InspectorSection {
public:
    explicit CircleSection(const PanelContext& context)
        : InspectorSection(tr("Circles"), context),
          m_radius(new NumberField(
              tr("Circle reach"),
              tr("How far the circle's field reaches: twice as far as its ring"), {0.001, 1e9},
              [this](double radius, Editor::Step step) {
                  edit(step, [&](Metacircle& circle) { circle.radius = radius; });
              })),
          m_density(new NumberField(
              tr("Circle density"), tr("How strongly it adds to the shape; below zero it carves"),
              {-1e3, 1e3, 0.1},
              [this](double density, Editor::Step step) {
                  edit(step, [&](Metacircle& circle) { circle.density = density; });
              })),
          m_colour(new PaintField(
              tr("Circle colour"),
              tr("Blends with its neighbours' colours; none takes the shape's fill"), editor(),
              [this](const PaintField::Edit& change, Editor::Step step) {
                  edit(step, [&](Metacircle& circle) {
                      const Paint paint = change(paintOf(circle));
                      circle.colour =
                          isPainted(paint) ? std::optional(std::get<Colour>(paint)) : std::nullopt;
                  });
              })) {
        m_radius->followUnitsOf(editor());
        addRow(tr("Reach"), {m_radius});
        addRow(tr("Density"), {m_density});
        addRow(tr("Colour"), {m_colour});
    }

    [[nodiscard]] bool applies() const override {
        return !canvas().showsToolPage() && !chosen().empty();
    }

    void refresh() override {
        std::vector<const Metacircle*> circles;
        for (const NodeRef& node : chosen())
            circles.push_back(findCircle(editor().document(), node));
        m_radius->display(sharedBy(circles, std::mem_fn(&Metacircle::radius)));
        m_density->display(sharedBy(circles, std::mem_fn(&Metacircle::density)));
        m_colour->display(
            sharedBy(circles, [](const Metacircle* circle) { return paintOf(*circle); }));
    }

private:
    static Paint paintOf(const Metacircle& circle) {
        return circle.colour ? Paint(*circle.colour) : Paint();
    }

    [[nodiscard]] NodeSet chosen() const {
        const Document& document = editor().document();
        ObjectSet shapes;
        std::ranges::copy_if(editor().selected().editable, std::inserter(shapes, shapes.end()),
                             [&](ObjectId id) {
                                 return std::holds_alternative<Metacircles>(document.at(id)->shape);
                             });
        NodeSet nodes = nodesOf(document, shapes);
        if (const NodeSet& selected = editor().selection().nodes; !selected.empty())
            std::erase_if(nodes, [&](const NodeRef& node) { return !selected.contains(node); });
        return nodes;
    }

    void edit(Editor::Step step, const std::function<void(Metacircle&)>& change) {
        editor().apply(tr("Change Circle"),
                       withCirclesEdited(editor().document(), chosen(), change), step);
    }

    NumberField* m_radius;
    NumberField* m_density;
    PaintField* m_colour;
};

} // namespace

InspectorSection* makeCircleSection(const PanelContext& context) {
    return new CircleSection(context);
}

} // namespace tawami
