#include "app/window/command_finder.h"

#include "app/window/other_names.h"
#include "widgets/controls/fields.h"
#include "widgets/theme/theme.h"

#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QTreeWidget>
#include <QVBoxLayout>

#include <map>

namespace tawami {

namespace {

struct MenuCommand {
    QAction* action = nullptr;
    QString menu;
};

void collectCommands(const QList<QAction*>& actions, const QString& menu,
                     std::vector<MenuCommand>& commands) {
    for (QAction* action : actions) {
        if (action->menu())
            collectCommands(action->menu()->actions(),
                            menu.isEmpty() ? action->iconText() : menu + " › " + action->iconText(),
                            commands);
        else if (!action->objectName().isEmpty())
            commands.push_back({action, menu});
    }
}

/// Lower is better: by its name's start, by any of its names, or by its menu or its tip, where a
/// sample comes last, since it replaces the drawing. Nothing if a word is in none.
std::optional<int> matchRank(const MenuCommand& command, const QString& query) {
    const QStringList words = query.split(' ', Qt::SkipEmptyParts);
    const auto hasAllWords = [&](const QString& text) {
        return std::ranges::all_of(
            words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    const QString name = command.action->iconText();
    // "line" is more likely the whole word than a part of "outline".
    const QString names = ' ' + name + ' ' + otherNamesOf(command.action->objectName());
    if (name.startsWith(query.trimmed(), Qt::CaseInsensitive))
        return 0;
    if (std::ranges::all_of(words, [&](const QString& word) {
            return names.contains(' ' + word, Qt::CaseInsensitive);
        }))
        return 1;
    return hasAllWords(name + ' ' + command.menu + ' ' + command.action->statusTip())
               ? std::optional(command.action->objectName().startsWith("sample-") ? 3 : 2)
               : std::nullopt;
}

class CommandFinder : public QDialog {
public:
    CommandFinder(QWidget& window, const QMenuBar& menus)
        : QDialog(&window), m_list(new QTreeWidget), m_tip(new Note) {
        collectCommands(menus.actions(), {}, m_commands);
        setWindowTitle(tr("Find Command"));
        auto* query = new QLineEdit;
        nameWidget(*query, tr("Command name"), {});
        query->setPlaceholderText(tr("Type a command's name"));
        nameWidget(*m_list, tr("Commands"), {});
        m_list->setColumnCount(3);
        m_list->setHeaderHidden(true);
        m_list->setRootIsDecorated(false);
        m_list->setFocusPolicy(Qt::NoFocus);
        m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        auto* layout = new QVBoxLayout(this);
        for (QWidget* widget : std::initializer_list<QWidget*>{query, m_list, m_tip})
            layout->addWidget(widget);
        query->setFocus();
        resize(560, 380);

        connect(query, &QLineEdit::textChanged, this, &CommandFinder::offer);
        connect(query, &QLineEdit::returnPressed, this, &CommandFinder::choose);
        connect(m_list, &QTreeWidget::itemClicked, this, &CommandFinder::choose);
        connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
            const QAction* action = current();
            m_tip->setText(!action ? QString()
                                   : action->statusTip() + (action->isEnabled()
                                                                ? QString()
                                                                : tr(" (does not apply now)")));
        });
        offer({});
    }

    /// Null if nothing matches.
    [[nodiscard]] QAction* current() const {
        const int row = m_list->indexOfTopLevelItem(m_list->currentItem());
        return row < 0 ? nullptr : m_offered[row];
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        const int step = event->key() == Qt::Key_Down ? 1 : event->key() == Qt::Key_Up ? -1 : 0;
        if (step == 0)
            QDialog::keyPressEvent(event);
        else if (QTreeWidgetItem* next = m_list->topLevelItem(
                     m_list->indexOfTopLevelItem(m_list->currentItem()) + step))
            m_list->setCurrentItem(next);
    }

private:
    void offer(const QString& query) {
        std::multimap<std::pair<int, bool>, const MenuCommand*> ranked;
        for (const MenuCommand& command : m_commands) {
            if (const std::optional<int> rank = matchRank(command, query))
                ranked.emplace(std::pair(*rank, !command.action->isEnabled()), &command);
        }
        m_list->clear();
        m_offered.clear();
        for (const auto& [rank, command] : ranked) {
            m_offered.push_back(command->action);
            auto* row = new QTreeWidgetItem(
                m_list, {command->action->iconText(), command->menu,
                         command->action->shortcut().toString(QKeySequence::NativeText)});
            for (int column = command->action->isEnabled() ? 1 : 0; column < m_list->columnCount();
                 ++column)
                row->setForeground(column, mutedText(palette()));
        }
        m_list->setCurrentItem(m_list->topLevelItem(0));
    }

    void choose() {
        if (current() && current()->isEnabled())
            accept();
    }

    std::vector<MenuCommand> m_commands;
    std::vector<QAction*> m_offered;
    QTreeWidget* m_list;
    Note* m_tip;
};

} // namespace

void showCommandFinder(QWidget& window, const QMenuBar& menus) {
    CommandFinder finder(window, menus);
    if (finder.exec() == QDialog::Accepted && finder.current())
        finder.current()->trigger();
}

} // namespace tawami
