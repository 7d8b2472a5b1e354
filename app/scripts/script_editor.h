#pragma once

#include <QDialog>

class QLabel;
class QPlainTextEdit;

namespace riffle {

/// A small editor for one script, beside the window. It asks before it loses a change.
class ScriptEditor final : public QDialog {
    Q_OBJECT
public:
    /// Throws DataError.
    ScriptEditor(const QString& path, QWidget* window);

    const QString& path() const { return m_path; }
    bool isModified() const;
    /// Takes what another program has saved, unless there are changes here.
    void reload();
    /// Why the script has stopped; empty if it has not.
    void showFault(const QString& fault);
    void reject() override;

Q_SIGNALS:
    void saved();

private:
    QString textOnDisk() const;
    bool save();
    bool eventFilter(QObject* watched, QEvent* event) override;

    QString m_path;
    QPlainTextEdit* m_text;
    QLabel* m_fault;
};

} // namespace riffle
