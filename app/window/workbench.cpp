#include "app/window/workbench.h"

#include "app/window/menus.h"
#include "app/window/tool_strip.h"
#include "widgets/canvas/ruler_bar.h"
#include "widgets/panels/inspector.h"
#include "widgets/panels/morph/morph_strip.h"
#include "widgets/panels/objects/object_list.h"
#include "widgets/theme/theme.h"

#include <QBoxLayout>
#include <QGridLayout>

namespace tawami {

namespace {

constexpr int kBarIconSize = 20;

QToolBar* makeToolBar(const QString& name, int iconSize) {
    auto* bar = new QToolBar(name);
    bar->setAccessibleName(name);
    bar->setMovable(false);
    bar->setIconSize({iconSize, iconSize});
    return bar;
}

QBoxLayout* tightLayout(QBoxLayout::Direction direction, QWidget* owner = nullptr) {
    auto* layout = new QBoxLayout(direction, owner);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return layout;
}

} // namespace

Workbench::Workbench(const PanelContext& context)
    : m_context(context), m_toolFamily(makeToolBar(tr("Related tools"), kBarIconSize)),
      m_toolOptions(makeToolBar(tr("Tool options"), kBarIconSize)) {
    // These add commands that the bars show.
    auto* strip = new MorphStrip(context);
    auto* inspector = new Inspector(context);
    auto* middle = new QWidget;
    QBoxLayout* column = tightLayout(QBoxLayout::TopToBottom, middle);
    column->addLayout(makeTopBars());
    column->addWidget(makeRule(Qt::Horizontal));
    column->addLayout(makeStage(), 1);
    column->addWidget(strip);
    m_notices = new NoticeBar(context.canvas);

    auto* side = new QWidget;
    column = tightLayout(QBoxLayout::TopToBottom, side);
    // The inspector never takes more than it needs, and has the first claim.
    constexpr int kFirstClaim = 1000;
    column->addWidget(inspector, kFirstClaim);
    column->addWidget(makeObjects(), 1);
    side->setMinimumWidth(inspector->sizeHint().width());

    addWidget(middle);
    addWidget(side);
    setCollapsible(0, false);
    setStretchFactor(0, 1);
    setSizes({1, side->minimumWidth()});

    context.canvas.setDecoration([strip, inspector](Overlay& overlay) {
        strip->decorate(overlay);
        inspector->decorate(overlay);
    });
    connect(&context.canvas, &Canvas::menuRequested, this, [this](QPoint position) {
        showContextMenu(*window(), m_context.commands, m_context.editor, position);
    });
}

void Workbench::showOptionsOf(const Tool& tool) {
    constexpr qsizetype kMostWithText = 5;
    const QStringList family = ToolStrip::familyOf(tool.info().id);
    if (!m_toolFamily->actions().contains(m_context.commands[tool.info().id])) {
        m_toolFamily->clear();
        m_context.commands.fill(*m_toolFamily, family + QStringList{""});
    }
    m_toolFamily->setVisible(family.size() > 1);
    m_toolOptions->clear();
    m_toolOptions->setToolButtonStyle(tool.options().size() > kMostWithText
                                          ? Qt::ToolButtonIconOnly
                                          : Qt::ToolButtonTextBesideIcon);
    m_context.commands.fill(*m_toolOptions, tool.options());
}

QLayout* Workbench::makeStage() {
    auto* grid = new QGridLayout;
    grid->setSpacing(0);
    grid->addWidget(makeRule(Qt::Vertical), 0, 0, 2, 1);
    grid->addWidget(&m_context.canvas, 1, 2);
    const QAction* switchAction = m_context.commands["show-rulers"];
    for (const Qt::Orientation orientation : {Qt::Horizontal, Qt::Vertical}) {
        auto* ruler = new RulerBar(m_context.editor, m_context.canvas, orientation);
        grid->addWidget(ruler, orientation == Qt::Horizontal ? 0 : 1,
                        orientation == Qt::Horizontal ? 2 : 1);
        if (!switchAction->isChecked())
            ruler->hide();
        connect(switchAction, &QAction::toggled, ruler, &QWidget::setVisible);
    }
    return grid;
}

QLayout* Workbench::makeTopBars() {
    auto* always = makeToolBar(tr("History and snapping"), kBarIconSize);
    m_context.commands.fill(*always,
                            {"undo", "redo", "", "symmetry", "", "smart-guides", "snap-grid"});
    // One height for every tool, so that the canvas stays put.
    for (QToolBar* bar : {m_toolFamily, m_toolOptions, always})
        bar->setFixedHeight(fieldHeight(fontMetrics()) + 2 * kFieldGap);
    QBoxLayout* bars = tightLayout(QBoxLayout::LeftToRight);
    bars->addWidget(m_toolFamily);
    bars->addWidget(m_toolOptions, 1);
    bars->addWidget(always);
    bars->addSpacing(kFieldGap);
    auto* exporting = new ButtonField(*m_context.commands["export"]);
    exporting->setDefault(true);
    bars->addWidget(exporting);
    bars->addSpacing(kPanelMargin);
    return bars;
}

QWidget* Workbench::makeObjects() {
    constexpr int kFewestRows = 3;
    auto* list = new ObjectList(m_context.editor, m_context.commands);
    list->setMinimumHeight(kFewestRows * fieldHeight(fontMetrics()));
    list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(list, &ObjectList::menuRequested, this, [this](QPoint position) {
        showContextMenu(*window(), m_context.commands, m_context.editor, position);
    });
    auto* bar = makeToolBar(tr("Layers and groups"), 16);
    m_context.commands.fill(*bar, {"new-layer", "group", "ungroup", "set-clip"});
    auto* heading = new Section(tr("Objects"));
    heading->addToHeading(bar);
    heading->setContentsMargins(kPanelMargin, 2, 2, 0);
    auto* objects = new QWidget;
    QBoxLayout* layout = tightLayout(QBoxLayout::TopToBottom, objects);
    layout->addWidget(makeRule(Qt::Horizontal));
    layout->addWidget(heading);
    layout->addWidget(list, 1);
    return objects;
}

} // namespace tawami
