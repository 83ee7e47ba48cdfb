#include "app/window/tool_strip.h"

#include "widgets/theme/theme.h"
#include "widgets/tools/all_tools.h"

#include <QPainter>
#include <QToolButton>

namespace tawami {

namespace {

/// Has a mark in its corner if it stands for several tools.
class FamilyButton : public QToolButton {
public:
    explicit FamilyButton(const QList<QAction*>& tools) : m_hasSeveral(tools.size() > 1) {
        setAutoRaise(true);
        setFocusPolicy(Qt::NoFocus);

        setCheckable(true);
        display(tools.front(), tools);
        for (QAction* tool : tools) {
            connect(tool, &QAction::toggled, this,
                    [this, tool, tools](bool isOn) { display(isOn ? tool : m_shown, tools); });
        }
        connect(this, &QToolButton::clicked, this, [this] { m_shown->trigger(); });
    }

protected:
    /// It is on when its tool is, and not by being clicked.
    void nextCheckState() override {}

    void paintEvent(QPaintEvent* event) override {
        QToolButton::paintEvent(event);
        if (!m_hasSeveral)
            return;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(mutedText(palette()));
        painter.drawPolygon(
            QPolygonF{{{0, 0}, {-4, 0}, {0, -4}}}.translated(width() - 2, height() - 2));
    }

private:
    void display(QAction* tool, const QList<QAction*>& family) {
        m_shown = tool;
        setIcon(tool->icon());
        setChecked(tool->isChecked());
        setToolTip(tool->toolTip());
        setStatusTip(tool->statusTip());
        setAccessibleName(tool->iconText());
        QStringList others;
        for (const QAction* other : family) {
            if (other != tool)
                others.append(other->iconText());
        }
        if (m_hasSeveral)
            setToolTip(tool->toolTip() + '\n' + tr("Above the canvas: %1").arg(others.join(", ")));
    }

    bool m_hasSeveral;
    QAction* m_shown = nullptr;
};

} // namespace

ToolStrip::ToolStrip() : QToolBar(tr("Tools")) {
    setAccessibleName(windowTitle());
    setMovable(false);
    setIconSize({24, 24});
}

void ToolStrip::fill(const Commands& commands) {
    for (const QStringList& family : toolFamilies()) {
        QList<QAction*> tools;
        for (const QString& id : family)
            tools.append(commands[id]);
        auto* button = new FamilyButton(tools);
        button->setIconSize(iconSize());
        addWidget(button);
    }
}

QStringList ToolStrip::familyOf(const QString& tool) {
    const QList<QStringList> families = toolFamilies();
    const auto family =
        std::ranges::find_if(families, [&](const QStringList& ids) { return ids.contains(tool); });
    return family == families.end() ? QStringList{tool} : *family;
}

} // namespace tawami
