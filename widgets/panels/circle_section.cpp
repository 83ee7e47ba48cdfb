#include "widgets/panels/circle_section.h"

#include "core/operations/nodes/circle_edits.h"

namespace tawami {

CircleSection::CircleSection(Editor& editor)
    : Section(tr("Circle")), m_editor(editor),
      m_radius(new NumberField(
          tr("Circle reach"), tr("How far the circle's field reaches: twice as far as its ring"),
          {0.001, 1e9},
          [this](double radius) { edit([&](Metacircle& circle) { circle.radius = radius; }); })),
      m_density(new NumberField(
          tr("Circle density"), tr("How strongly it adds to the shape; below zero it carves"),
          {-1e3, 1e3, 0.1},
          [this](double density) { edit([&](Metacircle& circle) { circle.density = density; }); })),
      m_colour(
          new PaintField(tr("Circle colour"),
                         tr("Blends with its neighbours' colours; none takes the shape's fill"),
                         [this](const Paint& paint) {
                             const auto* colour = std::get_if<Colour>(&paint);
                             edit([&](Metacircle& circle) {
                                 circle.colour = colour ? std::optional(*colour) : std::nullopt;
                             });
                         })) {
    m_radius->followUnitsOf(editor);
    addRow(tr("Reach"), {m_radius});
    addRow(tr("Density"), {m_density});
    addRow(tr("Colour"), {m_colour});
}

void CircleSection::refresh() {
    const NodeSet& nodes = m_editor.selection().nodes;
    const Metacircle* circle =
        nodes.empty() ? nullptr : findCircle(m_editor.document(), *nodes.begin());
    setVisible(circle != nullptr);
    if (!circle)
        return;
    m_radius->display(circle->radius);
    m_density->display(circle->density);
    m_colour->display(circle->colour ? Paint(*circle->colour) : Paint());
}

void CircleSection::edit(const std::function<void(Metacircle&)>& change) {
    m_editor.apply(tr("Change Circle"),
                   withCirclesEdited(m_editor.document(), m_editor.selection().nodes, change));
}

} // namespace tawami
