#include "core/geometry/epsilon.h"
#include "widgets/editor/edit_commands.h"
#include "widgets/panels/inspector_section.h"
#include "widgets/theme/icons.h"

namespace tawami {

namespace {

/// The place and size of the selected objects, or the place of the selected nodes.
class PositionSection : public InspectorSection {
public:
    explicit PositionSection(const PanelContext& context)
        : InspectorSection(tr("Position"), context),
          m_x(makePlace(tr("X"), tr("The left edge"), &Vec2::x)),
          m_y(makePlace(tr("Y"), tr("The top edge"), &Vec2::y)),
          m_width(makeSize(tr("Width"), tr("W"), &Vec2::x)),
          m_height(makeSize(tr("Height"), tr("H"), &Vec2::y)),
          m_rotation(new NumberField(tr("Rotate"), tr("The angle, clockwise"), {-360, 360, 1, "°"},
                                     [this](double degrees, Editor::Step step) {
                                         transformSelection(
                                             editor(), tr("Rotate"),
                                             Affine::rotation(radiansFromDegrees(degrees) -
                                                              editor().selected().ownBox.angle),
                                             step);
                                         refresh();
                                     })),
          m_slant(new NumberField(
              tr("Slant"), tr("Lean to the right by this angle"), {-85, 85, 1, "°"},
              [this](double degrees, Editor::Step step) {
                  transformSelection(editor(), tr("Shear"),
                                     Affine::shear(-std::tan(radiansFromDegrees(degrees)), 0),
                                     step);
                  refresh();
              })),
          m_lock(new IconButton("unlinked", tr("Keep proportions"),
                                tr("Change the width and the height together"), [this] {
                                    m_lock->setIcon(
                                        themedIcon(m_lock->isChecked() ? "linked" : "unlinked"));
                                })) {
        m_lock->setCheckable(true);
        m_rotation->setCaption(tr("Rotate"));
        m_slant->setCaption(tr("Slant"));
        const auto gap = [this] {
            auto* space = new QWidget;
            space->setFixedSize(m_lock->size());
            space->setSizePolicy(m_lock->sizePolicy());
            return space;
        };
        addToHeading(new SwitchField(command("scale-strokes")));
        addRow({}, {m_x, m_y, gap()});
        addRow({}, {m_width, m_height, m_lock});
        addRow({}, {m_rotation, m_slant, gap()});
    }

    [[nodiscard]] bool applies() const override {
        return !editor().selected().box.isEmpty() && !canvas().showsToolPage();
    }

    void refresh() override {
        const Rect box = selectedBox();
        m_x->display(box.min.x);
        m_y->display(box.min.y);
        const TurnedBox& own = editor().selected().ownBox;
        m_width->display(own.box.width());
        m_height->display(own.box.height());
        m_rotation->display(own.angle / radiansFromDegrees(1));
        m_slant->display(0);
        for (QWidget* field : {m_width, m_rotation})
            setRowVisible(field, editor().selection().nodes.empty());
    }

private:
    [[nodiscard]] Rect selectedBox() const {
        const NodeSet& nodes = editor().selection().nodes;
        return nodes.empty() ? editor().selected().box : nodeBounds(editor().document(), nodes);
    }

    NumberField* makePlace(const QString& name, const QString& tip, double Vec2::* axis) {
        auto* field = new NumberField(name, tip, {}, [this, axis](double value, Editor::Step step) {
            Vec2 move;
            move.*axis = value - selectedBox().min.*axis;
            moveSelection(editor(), tr("Set Position"), move, step);
        });
        field->setCaption(name);
        field->followUnitsOf(editor(), axis);
        return field;
    }

    NumberField* makeSize(const QString& name, const QString& caption, double Vec2::* axis) {
        auto* field = new NumberField(
            name, name, {.least = 0}, [this, axis](double value, Editor::Step step) {
                const TurnedBox own = editor().selected().ownBox;
                const Rect& box = own.box;
                if (const double ratio = value / box.size().*axis;
                    ratio > 0 && std::isfinite(ratio)) {
                    Vec2 scale = m_lock->isChecked() ? Vec2{ratio, ratio} : Vec2{1, 1};
                    scale.*axis = ratio;
                    applyTransform(editor(), tr("Set Size"),
                                   own.applying(Affine::scaling(scale.x, scale.y).about(box.min)),
                                   Original::Moves, step);
                }
                refresh();
            });
        field->setCaption(caption);
        field->followUnitsOf(editor(), axis);
        return field;
    }

    NumberField* m_x;
    NumberField* m_y;
    NumberField* m_width;
    NumberField* m_height;
    NumberField* m_rotation;
    NumberField* m_slant;
    IconButton* m_lock;
};

} // namespace

InspectorSection* makePositionSection(const PanelContext& context) {
    return new PositionSection(context);
}

} // namespace tawami
