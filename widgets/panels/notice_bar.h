#pragma once

#include <QFrame>

class QLabel;

namespace tawami {

/// A strip above the canvas for news that must not be missed but need not interrupt.
class NoticeBar : public QFrame {
public:
    NoticeBar();

    /// Empty text hides the bar.
    void display(const QString& text);
    [[nodiscard]] QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_label;
};

} // namespace tawami
