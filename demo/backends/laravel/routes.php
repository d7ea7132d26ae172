<?php

use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Route;

class SignupRequest extends FormRequest
{
    public function rules()
    {
        return ['username' => 'required|string|min:3|unique:users', 'age' => 'required|integer|min:13'];
    }

    public function messages()
    {
        return [
            'required' => 'The :attribute is required.',
            'string' => 'The :attribute must be text.',
            'integer' => 'The :attribute must be a whole number.',
            'min' => 'The :attribute must be at least :min.',
            'unique' => 'That name is taken.',
        ];
    }
}

// Laravel has answered 422 by now if anything is wrong.
Route::post('/check', fn (SignupRequest $request) => response()->noContent());

Route::post('/users', function (SignupRequest $request) {
    DB::table('users')->insert($request->validated());
    return redirect('/users');
});

Route::get('/users', fn () => DB::table('users')->get());
Route::get('/', fn () => view('form'));
