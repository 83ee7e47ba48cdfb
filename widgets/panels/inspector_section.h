#pragma once

#include "widgets/canvas/canvas.h"
#include "widgets/controls/fields.h"
#include "widgets/tools/all_tools.h"

namespace tawami {

/// The font and the solid each have the inspector to themselves.
enum class Workspace : unsigned char { Drawing, Font, Solid };

/// The parts of the window that panels work with.
struct PanelContext {
    Editor& editor;
    Canvas& canvas;
    Commands& commands;
    const Tools& tools;
    /// Shows a job's progress in the status line, with a way to cancel it.
    std::function<void(Job&, const std::function<void()>& cancelled)> watch;

    /// Whether this tool is in hand, or this switch is on.
    [[nodiscard]] bool isOn(const QString& command) const { return commands[command]->isChecked(); }
};

/// A part of the inspector, which is there only while it applies.
class InspectorSection : public Section {
public:
    InspectorSection(const QString& title, PanelContext context)
        : Section(title), m_context(std::move(context)) {
        setObjectName(title + " section");
    }

    [[nodiscard]] virtual Workspace workspace() const { return Workspace::Drawing; }
    [[nodiscard]] virtual bool applies() const = 0;
    /// The document, the selection or the tool has changed, and it applies.
    virtual void refresh() = 0;
    /// What it shows on the canvas while it applies.
    virtual void decorate(Overlay& /*overlay*/) {}

protected:
    [[nodiscard]] const PanelContext& context() const { return m_context; }
    [[nodiscard]] Editor& editor() const { return m_context.editor; }
    /// Of all that is selected and can be edited.
    void editStyles(const QString& name, Editor::Step step,
                    const std::function<void(Style&)>& change) const {
        editor().apply(name,
                       withObjectsEditedInParallel(editor().document(),
                                                   editor().selected().editable,
                                                   [&](Object& object) { change(object.style); }),
                       step);
    }
    [[nodiscard]] Canvas& canvas() const { return m_context.canvas; }
    [[nodiscard]] QAction& command(const QString& id) const { return *m_context.commands[id]; }

private:
    PanelContext m_context;
};

using SectionMaker = InspectorSection*(const PanelContext&);

SectionMaker makeAppearanceSection, makeCircleSection, makeEffectSection, makeFontSection,
    makeMorphSection, makePageSection, makePencilSection, makePositionSection, makeReplaySection,
    makeShapeSection, makeSolidSection, makeStrokeSection, makeSymmetrySection, makeTextSection,
    makeTraceSection, makeWarpSection;

} // namespace tawami
