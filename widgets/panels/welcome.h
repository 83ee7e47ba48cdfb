#pragma once

#include <QWidget>

class QGridLayout;

namespace tawami {

/// What an empty window shows: the main jobs, each one click from a working sample.
class Welcome : public QWidget {
public:
    /// The actions become buttons under the samples.
    explicit Welcome(const QList<QAction*>& actions);

    /// A card with the action's text and status tip. `picture` is called on another thread, when it
    /// is first shown.
    void addCard(QAction* action, std::function<QImage()> picture);

private:
    QGridLayout* m_cards;
};

} // namespace tawami
