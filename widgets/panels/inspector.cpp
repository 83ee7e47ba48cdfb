#include "widgets/panels/inspector.h"

#include "widgets/theme/theme.h"

#include <QAction>
#include <QEvent>
#include <QVBoxLayout>

namespace tawami {

Inspector::Inspector(const PanelContext& context) : m_context(context) {
    nameWidget(*this, tr("Inspector"), {});
    auto* content = new QWidget;
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    // What the tool needs comes first, then what is special about the selection, then the rest.
    for (SectionMaker* make :
         {makeFontSection, makeSolidSection, makeMorphSection, makeWarpSection, makeSymmetrySection,
          makeTraceSection, makePencilSection, makeReplaySection, makeCircleSection,
          makeTextSection, makePositionSection, makeShapeSection, makeAppearanceSection,
          makeStrokeSection, makeEffectSection, makePageSection}) {
        InspectorSection* section = m_sections.emplace_back(make(context));
        section->setContentsMargins(kPanelMargin, kPanelMargin - 2, kPanelMargin, kPanelMargin);
        auto* framed = new QWidget;
        auto* frame = new QVBoxLayout(framed);
        frame->setContentsMargins({});
        frame->setSpacing(0);
        frame->addWidget(makeRule(Qt::Horizontal));
        frame->addWidget(section);
        layout->addWidget(framed);
    }
    layout->addStretch();
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);

    connect(&context.editor, &Editor::documentChanged, this, &Inspector::refresh);
    connect(&context.editor, &Editor::selectionChanged, this, &Inspector::refresh);
    connect(&context.commands, &Commands::modeChanged, this, &Inspector::refresh);
    refresh();
}

void Inspector::decorate(Overlay& overlay) {
    for (InspectorSection* section : m_sections) {
        if (!section->parentWidget()->isHidden())
            section->decorate(overlay);
    }
}

QSize Inspector::sizeHint() const {
    // Enough for a label and two fields that can each show a length with its unit.
    const int usualWidth = fontMetrics().horizontalAdvance("Smoothing 0000.00 mm 0000.00 mm") +
                           2 * kPanelMargin + 2 * fieldHeight(fontMetrics());
    const QLayout& layout = *widget()->layout();
    return {usualWidth, layout.hasHeightForWidth() ? layout.totalHeightForWidth(width())
                                                   : layout.totalSizeHint().height()};
}

bool Inspector::eventFilter(QObject* content, QEvent* event) {
    if (content == widget() &&
        (event->type() == QEvent::LayoutRequest || event->type() == QEvent::Resize))
        updateGeometry();
    return QScrollArea::eventFilter(content, event);
}

void Inspector::refresh() {
    const Workspace workspace = m_context.isOn("font-workspace") ? Workspace::Font
                                : m_context.isOn("solid-tool")   ? Workspace::Solid
                                                                 : Workspace::Drawing;
    for (InspectorSection* section : m_sections) {
        const bool applies = section->workspace() == workspace && section->applies();
        // A field that goes would otherwise pass the focus, and with it the keys, to its neighbour.
        if (!applies && section->isAncestorOf(window()->focusWidget()))
            m_context.canvas.setFocus();
        if (applies)
            section->refresh();
        section->parentWidget()->setVisible(applies);
    }
    m_context.canvas.update();
}

} // namespace tawami
