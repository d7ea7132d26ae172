<script>
  import { enhance } from '$app/forms';
  import 'validated-form';

  let { data, form } = $props();
</script>

<validated-form protocol="precognition">
  <form method="post" use:enhance>
    <validated-input error={form?.errors.username?.[0]}>
      <label>Username <input name="username" value={form?.values.username ?? ''} /></label>
    </validated-input>
    <button>Sign up</button>
  </form>
</validated-form>
<p id="users">{data.users.join(', ')}</p>
