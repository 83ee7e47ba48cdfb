#pragma once

#include "widgets/editor/editor.h"
#include "widgets/theme/words.h"

#include <QAction>

namespace tawami {

struct CommandInfo {
    /// The action's object name, and its icon's name if there is one.
    QString id;
    QString text;
    QString tip;
    /// In Qt's portable form, several separated by "; ".
    QString shortcuts;
};

/// Creates the window's actions, and keeps them enabled only while they apply.
class Commands : public QObject {
    Q_OBJECT

public:
    Commands(Editor& editor, QWidget& window);

    QAction* add(const CommandInfo& info, const std::function<void()>& run,
                 std::function<bool()> isEnabled = {});
    QAction* addToggle(const CommandInfo& info, bool isOn, const std::function<void(bool)>& set);

    /// Throws std::out_of_range for an unknown id.
    [[nodiscard]] QAction* operator[](const QString& id) const { return m_actions.at(id); }
    /// Adds actions to a menu or a tool bar. An empty id gives a separator.
    void fill(QWidget& target, const QStringList& ids) const;

signals:
    /// Another tool is in hand, or another workspace was entered.
    void modeChanged();

private:
    void refresh() const;

    QWidget& m_window;
    std::map<QString, QAction*> m_actions;
    std::vector<std::pair<QAction*, std::function<bool()>>> m_conditions;
};

} // namespace tawami
