<?php
// php -S 127.0.0.1:3000 -t demo/backends/php, with validated-form.min.js and validated-form.html.js in that folder.
session_start();
$_SESSION['users'] ??= ['ada'];
$username = $_POST['username'] ?? '';
$email = $_POST['email'] ?? '';
$errors = [];

$isCheck = isset($_SERVER['HTTP_PRECOGNITION']);
if ($isCheck) header('Precognition: true');

if (isset($_POST['submit'])) {
    if ($username === '') $errors['username'] = 'Choose a name.';
    if (in_array($username, $_SESSION['users'], true)) $errors['username'] = 'That name is taken.';
    if ($email !== '' && !filter_var($email, FILTER_VALIDATE_EMAIL)) $errors['email'] = 'That is no address.';

    if (!$errors && !$isCheck) {
        $_SESSION['users'][] = $username;
        header('Location: /', true, 303);
        exit;
    }
}
?>
<!doctype html>
<html lang="en">
<title>PHP</title>
<style>.error { color: #b00020 }</style>
<script type="module" src="/validated-form.min.js"></script>
<validated-form auto protocol="precognition" reply="html" include="submit">
  <form method="post">
    <p><span class="error">* required field</span></p>
    <label for="username">Username</label>
    <input id="username" name="username" value="<?= htmlspecialchars($username) ?>">
    <span class="error">*</span> <span class="error"><?= $errors['username'] ?? '' ?></span>
    <br><br>
    <label for="email">Email</label>
    <input id="email" name="email" value="<?= htmlspecialchars($email) ?>">
    <span class="error"><?= $errors['email'] ?? '' ?></span>
    <br><br>
    <input type="submit" id="save" name="submit" value="Sign up">
  </form>
</validated-form>
<p id="users"><?= htmlspecialchars(implode(' ', $_SESSION['users'])) ?></p>
</html>
