#include "widgets/editor/commands.h"

#include "widgets/theme/icons.h"

#include <QWidget>

namespace tawami {

Commands::Commands(Editor& editor, QWidget& window) : m_window(window) {
    connect(this, &Commands::modeChanged, this, &Commands::refresh);
    connect(&editor, &Editor::documentChanged, this, &Commands::refresh);
    connect(&editor, &Editor::selectionChanged, this, &Commands::refresh);
}

QAction* Commands::add(const CommandInfo& info, const std::function<void()>& run,
                       std::function<bool()> isEnabled) {
    auto* action = new QAction(themedIcon(info.id), info.text, &m_window);
    action->setObjectName(info.id);
    if (!info.shortcuts.isEmpty())
        action->setShortcuts(QKeySequence::listFromString(info.shortcuts));
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(action->iconText() + (keys.isEmpty() ? "" : " (" + keys + ')') + '\n' +
                       info.tip);
    action->setStatusTip(info.tip);
    connect(action, &QAction::triggered, this, run);
    m_window.addAction(action);
    m_actions[info.id] = action;
    if (isEnabled) {
        action->setEnabled(isEnabled());
        m_conditions.emplace_back(action, std::move(isEnabled));
    }
    return action;
}

QAction* Commands::addToggle(const CommandInfo& info, bool isOn,
                             const std::function<void(bool)>& set) {
    QAction* action = add(info, [] {});
    action->setCheckable(true);
    action->setChecked(isOn);
    action->setIconVisibleInMenu(false);
    connect(action, &QAction::toggled, this, set);
    return action;
}

void Commands::fill(QWidget& target, const QStringList& ids) const {
    for (const QString& id : ids) {
        if (id.isEmpty())
            target.addAction(QString())->setSeparator(true);
        else
            target.addAction((*this)[id]);
    }
}

void Commands::refresh() const {
    for (const auto& [action, isEnabled] : m_conditions)
        action->setEnabled(isEnabled());
}

} // namespace tawami
