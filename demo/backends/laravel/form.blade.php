<!doctype html>
<html lang="en">
<title>Laravel</title>
<script type="module" src="/dist/validated-form.min.js"></script>

<validated-form endpoint="/check">
  <form action="/users" method="post">
    @csrf
    @foreach (['username' => 'Username', 'age' => 'Age'] as $name => $label)
      <validated-input error="{{ $errors->first($name) }}">
        <label>{{ $label }} <input name="{{ $name }}" value="{{ old($name) }}"></label>
      </validated-input>
    @endforeach
    <button>Sign up</button>
  </form>
</validated-form>
</html>
