<?php
// Needs validated-form.min.js, validated-form.html.js and validated-form.live.js in this folder. It saves nothing.
if (isset($_SERVER['HTTP_PRECOGNITION'])) header('Precognition: true');
$countries = ['Canada' => ['Alberta', 'Ontario'], 'USA' => ['Ohio', 'Texas']];
$quantity = $_POST['quantity'] ?? '1';
$country = $_POST['country'] ?? '';

function options(array $names, string $chosen): string {
    $option = fn ($name) => '<option' . ($name === $chosen ? ' selected' : '') . ">$name</option>";
    return implode(array_map($option, ['', ...$names]));
}
?>
<!doctype html>
<html lang="en">
<title>PHP</title>
<script type="module" src="/validated-form.min.js"></script>
<validated-form auto protocol="precognition" reply="html" update="#states">
  <form method="post">
    <p><label>Quantity <input name="quantity" value="<?= htmlspecialchars($quantity) ?>"></label>
      <?php if ((int) $quantity < 1): ?><span class="error">Order at least one.</span><?php endif ?></p>
    <p><label>Country <select name="country"><?= options(array_keys($countries), $country) ?></select></label></p>
    <p id="states"><label>State <select name="state"><?= options($countries[$country] ?? [], $_POST['state'] ?? '') ?></select></label></p>
    <p>Total: <b data-output="total"><?= 12 * (int) $quantity ?></b></p>
    <button>Save</button>
  </form>
</validated-form>
</html>
